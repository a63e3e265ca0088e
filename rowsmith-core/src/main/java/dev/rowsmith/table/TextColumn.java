package dev.rowsmith.table;

import dev.rowsmith.expr.TextExpr;
import dev.rowsmith.internal.api.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A column of text, which has text functions.
 *
 * @param <E> the table's entity
 * @param <S> {@code String}, nullable or not
 */
public sealed interface TextColumn<E, S extends @Nullable String> extends Column<E, S>, TextExpr<S>
    permits Terms.TextColumnTerm {}
