package dev.rowsmith.tests.chinook;

import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Name;
import org.jspecify.annotations.Nullable;

/** The five columns that employees, customers and invoices have in common. */
public record Address(
    @Name("address") @Length(70) @Nullable String street,
    @Length(40) @Nullable String city,
    @Length(40) @Nullable String state,
    @Length(40) @Nullable String country,
    @Length(10) @Nullable String postalCode) {}
