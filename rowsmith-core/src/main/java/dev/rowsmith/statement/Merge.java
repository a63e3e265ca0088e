package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.api.UpsertBuilder;
import dev.rowsmith.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * An upsert that updates the rows that are stored already. On-update defaults apply to them.
 *
 * @param <E> the table's entity
 */
public sealed interface Merge<E> extends Upsert<E> permits UpsertBuilder {
  /** Sets a column of the stored row to a value, instead of merging it. */
  <T extends @Nullable Object> Merge<E> set(Column<E, T> column, T value);

  /**
   * Sets a column to an expression, in which a column is the stored row's, and {@code
   * Sql.proposed(column)} the new row's.
   */
  <T extends @Nullable Object> Merge<E> set(Column<E, T> column, Expr<? extends T> value);

  /** Sets a column to null. */
  Merge<E> setNull(Column<E, ?> column);

  /**
   * Sets columns by a list in your own SQL: {@code setRaw("logins = ? + ?", USER.logins,
   * proposed(USER.logins))}.
   */
  Merge<E> setRaw(String sql, Object... arguments);

  /**
   * Updates the stored row only if a condition is true, and otherwise skips. Several calls are
   * joined by AND.
   */
  Merge<E> where(Expr<? extends @Nullable Boolean> condition);
}
