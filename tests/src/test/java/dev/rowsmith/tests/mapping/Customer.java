package dev.rowsmith.tests.mapping;

import dev.rowsmith.mapping.Embedded;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Name;
import org.jspecify.annotations.Nullable;

/** Has names that differ from its columns', and embedded values. */
@Entity(table = "client")
public record Customer(
    @Id @Identity Integer id,
    @Name("Full Name") String displayName,
    @Embedded Address home,
    @Embedded(prefix = "ship_") @Nullable Address shipping) {}
