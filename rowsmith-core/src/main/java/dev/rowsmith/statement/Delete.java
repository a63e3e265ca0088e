package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.expr.Sortable;
import dev.rowsmith.internal.api.DeleteBuilder;
import dev.rowsmith.table.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * A delete. It gives the number of rows removed.
 *
 * @param <E> the table's entity
 */
public sealed interface Delete<E> extends DeleteFrom<E>, TableWrite, Extensible<Delete<E>>
    permits DeleteBuilder {
  @Override
  Delete<E> join(RowSource<?> table, Expr<? extends @Nullable Boolean> on);

  /** Removes at most so many rows: the first in this order, or any if none is given. */
  Delete<E> limit(long rows, Sortable... order);

  @Override
  <T> Delete<E> bind(Param<T> parameter, @Nullable T value);
}
