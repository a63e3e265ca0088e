package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.expr.Sortable;
import dev.rowsmith.internal.api.UpdateBuilder;
import dev.rowsmith.table.Cells;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * An update. It gives the number of rows matched, whether they changed or not. One that sets
 * nothing writes nothing but an updated-at stamp.
 *
 * @param <E> the table's entity
 */
public sealed interface Update<E> extends UpdateTable<E>, TableWrite, Extensible<Update<E>>
    permits UpdateBuilder {
  @Override
  <T extends @Nullable Object> Update<E> set(Column<E, T> column, T value);

  @Override
  <T extends @Nullable Object> Update<E> set(Column<E, T> column, Expr<? extends T> value);

  @Override
  Update<E> set(Cells<E> changes);

  @Override
  Update<E> setNull(Column<E, ?> column);

  @Override
  Update<E> setRaw(String sql, Object... arguments);

  @Override
  <T extends @Nullable Object> Update<E> setJoined(Column<?, T> column, T value);

  @Override
  <T extends @Nullable Object> Update<E> setJoined(Column<?, T> column, Expr<? extends T> value);

  @Override
  Update<E> join(RowSource<?> table, Expr<? extends @Nullable Boolean> on);

  /** On MariaDB, lets each assignment see the values that those before it set. */
  Update<E> inOrder();

  /** Changes at most so many rows: the first in this order, or any if none is given. */
  Update<E> limit(long rows, Sortable... order);

  @Override
  <T> Update<E> bind(Param<T> parameter, @Nullable T value);
}
