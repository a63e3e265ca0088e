package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.References;

/** Must refer to another of its kind. */
@Entity
public class Ring {
  @Id int id;

  @References(Ring.class)
  int next;
}
