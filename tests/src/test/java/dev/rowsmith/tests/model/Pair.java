package dev.rowsmith.tests.model;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import org.jspecify.annotations.Nullable;

/** Two numbers under a given key. */
@Entity
public record Pair(@Id int id, @Nullable Integer a, @Nullable Integer b) {}
