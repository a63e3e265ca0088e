package dev.rowsmith.benchmarks.growth;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;

/** Where letters are copied to. */
@Entity
record Draft(@Id long id, String text) {}
