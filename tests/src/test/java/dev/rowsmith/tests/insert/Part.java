package dev.rowsmith.tests.insert;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.References;
import org.jspecify.annotations.Nullable;

/** Refers to its own table. */
@Entity
public record Part(@Id @Identity Long id, @References(Part.class) @Nullable Long parent) {}
