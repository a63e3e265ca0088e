package dev.rowsmith.tests.model;

import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import org.jspecify.annotations.Nullable;

/** A small entity for tables that tests create in many forms. */
@Entity
public record Item(@Id @Identity Long id, String name, @Default("7") @Nullable Integer qty) {}
