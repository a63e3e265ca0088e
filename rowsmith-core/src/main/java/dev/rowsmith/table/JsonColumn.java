package dev.rowsmith.table;

import dev.rowsmith.expr.JsonExpr;
import dev.rowsmith.internal.api.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A column of JSON, which has paths.
 *
 * @param <E> the table's entity
 * @param <J> {@link Json}, nullable or not
 */
public sealed interface JsonColumn<E, J extends @Nullable Json> extends Column<E, J>, JsonExpr<J>
    permits Terms.JsonColumnTerm {}
