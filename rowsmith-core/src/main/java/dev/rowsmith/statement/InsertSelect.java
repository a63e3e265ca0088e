package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.api.InsertSelectBuilder;
import dev.rowsmith.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * An insert of a row for each of a query's. It gives the number stored.
 *
 * @param <E> the table's entity
 */
public sealed interface InsertSelect<E>
    extends TableWrite, Conflicting<E>, Extensible<InsertSelect<E>> permits InsertSelectBuilder {
  /** Gives a column this value in every row. */
  <T extends @Nullable Object> InsertSelect<E> set(Column<E, T> column, T value);

  /**
   * Fills a column from an expression, which may use whatever the query selects, in a sub-query
   * too. For a union, that is what its first select selects, and each row has its own value there.
   */
  <T extends @Nullable Object> InsertSelect<E> set(Column<E, T> column, Expr<? extends T> value);

  /**
   * Leaves the other columns to the database. Otherwise Rowsmith's own defaults and stamps are
   * added, each computed once for the statement.
   */
  InsertSelect<E> withoutJavaDefaults();

  @Override
  <T> InsertSelect<E> bind(Param<T> parameter, @Nullable T value);
}
