package dev.rowsmith.benchmarks.growth;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Unique;
import org.jspecify.annotations.Nullable;

/** A row with a generated key, and another to upsert it by. */
@Entity
record Guest(
    @Id @Identity Long id,
    @Unique @Length(20) String name,
    @Nullable String city,
    @Nullable Integer visits) {}
