package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.DeletedAt;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Belongs to a tenant, and is deleted softly. */
@Entity
public class Doc {
  @Id int id;
  int tenant;
  String title;
  @DeletedAt @Nullable Instant deletedAt;
}
