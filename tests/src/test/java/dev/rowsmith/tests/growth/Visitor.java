package dev.rowsmith.tests.growth;

import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Unique;
import org.jspecify.annotations.Nullable;

/** A row with a generated key, and another to upsert it by. */
@Entity
record Visitor(
    @Id @Identity Long id,
    @Unique @Length(20) String name,
    @Unique @Nullable Integer badge,
    @Nullable String city,
    @Default("1") Integer visits) {}
