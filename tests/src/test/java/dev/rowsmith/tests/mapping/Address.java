package dev.rowsmith.tests.mapping;

import dev.rowsmith.mapping.Name;
import org.jspecify.annotations.Nullable;

public record Address(String street, @Name("town") String city, @Nullable Integer floor) {}
