package dev.rowsmith.statement;

import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.table.Cells;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * An update that does not yet say which rows it changes, and so cannot be run.
 *
 * @param <E> the table's entity
 */
public sealed interface UpdateTable<E> permits UpdateStart, Update {
  /** Sets a column to a value. Setting a column twice keeps the last. */
  <T extends @Nullable Object> UpdateTable<E> set(Column<E, T> column, T value);

  /** Sets a column to an expression, which sees the table as it was before the update. */
  <T extends @Nullable Object> UpdateTable<E> set(Column<E, T> column, Expr<? extends T> value);

  /** Sets the columns that a change set or a row has. */
  UpdateTable<E> set(Cells<E> changes);

  /** Sets a column to null. */
  UpdateTable<E> setNull(Column<E, ?> column);

  /**
   * Sets columns by a list in your own SQL: {@code setRaw("logins = logins + ?, fullname = NULL",
   * 2)}. See {@code Sql.raw}.
   */
  UpdateTable<E> setRaw(String sql, Object... arguments);

  /**
   * On MariaDB, sets a column of a joined table to a value too. The count then has the rows of both
   * tables.
   */
  <T extends @Nullable Object> UpdateTable<E> setJoined(Column<?, T> column, T value);

  /** On MariaDB, sets a column of a joined table to an expression too. */
  <T extends @Nullable Object> UpdateTable<E> setJoined(
      Column<?, T> column, Expr<? extends T> value);

  /**
   * Keeps to the rows that have a partner in another table. Conditions and values may then use its
   * columns. If values do, a row with several partners fails the update with {@link
   * TooManyRowsException}.
   */
  UpdateTable<E> join(RowSource<?> table, Expr<? extends @Nullable Boolean> on);

  /**
   * Changes the rows for which a condition is true. Several calls are joined by AND. Using another
   * table's column joins that table.
   */
  Update<E> where(Expr<? extends @Nullable Boolean> condition);

  /** Changes every row. */
  Update<E> all();
}
