package dev.rowsmith.benchmarks.growth;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.References;
import org.jspecify.annotations.Nullable;

/** A part of a doubly linked list, or of a tree. */
@Entity
class Knot {
  @Id long id;

  @Index
  @References(Knot.class)
  @Nullable Long previousId;

  @Index
  @References(Knot.class)
  @Nullable Long nextId;

  @Index
  @References(Letter.class)
  @Nullable Long letterId;
}
