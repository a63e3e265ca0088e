package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.expr.Sortable;
import dev.rowsmith.internal.api.SelectBuilder;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.table.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * A select.
 *
 * <pre>{@code
 * List<User> users = db.run(select(USER).where(USER.logins.gt(0)).orderBy(USER.name));
 * }</pre>
 *
 * <p>It reads the tables that it names and those whose columns it uses. In a sub-query, a table
 * that the enclosing statement reads means that statement's current row, unless the sub-query names
 * it or has no other.
 *
 * @param <T> what each row gives
 */
public sealed interface Select<T extends @Nullable Object> extends Read<T>, Extensible<Select<T>>
    permits SelectBuilder {
  /** Names a table to read. Naming several pairs each row of one with each of the others. */
  Select<T> from(RowSource<?> table);

  /** Pairs the rows with those of a table for which a condition is true. */
  Select<T> join(RowSource<?> table, Expr<? extends @Nullable Boolean> on);

  /** Pairs the rows with those that a relation leads to. */
  Select<T> join(Relation<?, ?> relation);

  /** As {@link #join(Relation)}, and keeps rows that have no partner. */
  Select<T> leftJoin(Relation<?, ?> relation);

  /**
   * As {@link #join}, and keeps rows that have no partner. The table's columns and entity are null
   * in those.
   */
  Select<T> leftJoin(RowSource<?> table, Expr<? extends @Nullable Boolean> on);

  /** As {@link #join}, and keeps the table's rows that have no partner. */
  Select<T> rightJoin(RowSource<?> table, Expr<? extends @Nullable Boolean> on);

  /** As {@link #join}, and keeps the rows of both sides that have no partner. */
  Select<T> fullJoin(RowSource<?> table, Expr<? extends @Nullable Boolean> on);

  /** Keeps the rows for which a condition is true. Several calls are joined by AND. */
  Select<T> where(Expr<? extends @Nullable Boolean> condition);

  /** Gives a row for each group of rows that agree in these. A table stands for all its columns. */
  Select<T> groupBy(Selectable<?>... keys);

  /** Keeps the groups for which a condition is true. Several calls are joined by AND. */
  Select<T> having(Expr<? extends @Nullable Boolean> condition);

  /** Leaves out repeated rows. They can then be sorted only by what is selected. */
  Select<T> distinct();

  /** Locks the rows until the transaction ends, so that no one else changes or locks them. */
  default Select<T> forUpdate() {
    return forUpdate(WhenLocked.WAIT);
  }

  /** As {@link #forUpdate()}, with a choice about rows that are locked already. */
  Select<T> forUpdate(WhenLocked whenLocked);

  /** Locks the rows until the transaction ends, so that no one else changes them. */
  default Select<T> forShare() {
    return forShare(WhenLocked.WAIT);
  }

  /** As {@link #forShare()}, with a choice about rows that are locked already. */
  Select<T> forShare(WhenLocked whenLocked);

  @Override
  Select<T> orderBy(Sortable... keys);

  @Override
  Select<T> limit(long rows);

  @Override
  Select<T> offset(long rows);

  @Override
  <V> Select<T> bind(Param<V> parameter, @Nullable V value);
}
