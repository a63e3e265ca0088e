package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * An update that does not yet say which rows it changes, and so cannot be run.
 *
 * @param <E> the table's entity
 */
public sealed interface UpdateTable<E> permits Update {
  /** Sets a column to a value. Setting a column twice keeps the last. */
  <T extends @Nullable Object> UpdateTable<E> set(Column<E, T> column, T value);

  /** Sets a column to an expression, which sees the row as it was before the update. */
  <T extends @Nullable Object> UpdateTable<E> set(Column<E, T> column, Expr<? extends T> value);

  /** Changes the rows for which a condition is true. Several calls are joined by AND. */
  Update<E> where(Expr<? extends @Nullable Boolean> condition);

  /** Changes every row. */
  Update<E> all();
}
