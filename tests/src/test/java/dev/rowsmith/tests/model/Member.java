package dev.rowsmith.tests.model;

import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Unique;
import org.jspecify.annotations.Nullable;

/** Has a generated key and two unique keys. */
@Entity
public record Member(
    @Id @Identity Long id,
    @Unique @Length(10) String name,
    @Unique @Length(20) @Nullable String email,
    @Default("7") @Nullable Integer score) {}
