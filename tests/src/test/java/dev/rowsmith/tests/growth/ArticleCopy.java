package dev.rowsmith.tests.growth;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;

/** Where articles are copied to. */
@Entity
record ArticleCopy(@Id long id, String text) {}
