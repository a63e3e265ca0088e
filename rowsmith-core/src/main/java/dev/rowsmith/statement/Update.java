package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.api.UpdateBuilder;
import dev.rowsmith.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * An update. It gives the number of rows matched, whether they changed or not.
 *
 * @param <E> the table's entity
 */
public sealed interface Update<E> extends UpdateTable<E>, Statement<Long> permits UpdateBuilder {
  @Override
  <T extends @Nullable Object> Update<E> set(Column<E, T> column, T value);

  @Override
  <T extends @Nullable Object> Update<E> set(Column<E, T> column, Expr<? extends T> value);
}
