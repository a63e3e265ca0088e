package dev.rowsmith.tests.growth;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;

/** A row that takes room. */
@Entity
record Article(@Id long id, String text) {}
