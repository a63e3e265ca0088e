package dev.rowsmith.internal.model;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A class's place in a family of entities.
 *
 * @param discriminator null for an abstract class
 * @param family gives the root and then all its subclasses. It is called only once they all exist.
 */
public record Member(
    Class<?> type,
    @Nullable String discriminator,
    String column,
    boolean joined,
    Supplier<List<TableModel>> family) {}
