package dev.rowsmith.examples.shop;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Version;

/** An order. Its version keeps it from being cancelled twice at once. */
@Entity
final class Purchase {
  @Id @Identity long id;
  long totalCents;
  @Version int version;
}
