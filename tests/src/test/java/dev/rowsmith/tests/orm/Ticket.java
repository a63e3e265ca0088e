package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Computed;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.References;
import dev.rowsmith.mapping.UpdatedAt;
import dev.rowsmith.mapping.Version;
import java.time.Instant;

/** Has a version, stamps, a computed column and a parent that takes it along. */
@Entity
public class Ticket {
  @Id @Identity long id;

  @References(value = Account.class, onDelete = ForeignKeyAction.CASCADE)
  long accountId;

  int hours;

  @Computed("hours * 60")
  int minutes;

  @Version int version;
  @UpdatedAt Instant touched;
}
