package dev.rowsmith.benchmarks.growth;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;

/** A row that a session can track, with text of any size. */
@Entity
class Letter {
  @Id long id;
  String text = "";
  int reads;
}
