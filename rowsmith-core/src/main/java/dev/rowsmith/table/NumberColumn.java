package dev.rowsmith.table;

import dev.rowsmith.expr.NumberExpr;
import dev.rowsmith.internal.api.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A column of numbers, which has arithmetic.
 *
 * @param <E> the table's entity
 * @param <N> the column's Java type
 */
public sealed interface NumberColumn<E, N extends @Nullable Number>
    extends Column<E, N>, NumberExpr<N> permits Terms.NumberColumnTerm {}
