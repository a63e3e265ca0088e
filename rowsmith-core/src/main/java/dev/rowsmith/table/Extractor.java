package dev.rowsmith.table;

import dev.rowsmith.internal.api.ColumnExtractor;

/**
 * A column, and how to get its value from an object. {@link Column#from} makes one.
 *
 * @param <E> the table's entity
 * @param <S> the object's type
 */
public sealed interface Extractor<E, S> permits ColumnExtractor {}
