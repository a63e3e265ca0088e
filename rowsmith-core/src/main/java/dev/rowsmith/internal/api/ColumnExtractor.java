package dev.rowsmith.internal.api;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.table.Extractor;
import java.util.function.Function;

/** A column and the function that gets its value. */
public record ColumnExtractor<E, S>(ColumnModel column, Function<S, ?> getter)
    implements Extractor<E, S> {}
