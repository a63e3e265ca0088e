package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.table.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * A delete that does not yet say which rows it removes, and so cannot be run.
 *
 * @param <E> the table's entity
 */
public sealed interface DeleteFrom<E> permits DeleteStart, Delete {
  /**
   * Keeps to the rows that have a partner in another table. The conditions may then use its
   * columns.
   */
  DeleteFrom<E> join(RowSource<?> table, Expr<? extends @Nullable Boolean> on);

  /**
   * Removes the rows for which a condition is true. Several calls are joined by AND. Using another
   * table's column joins that table.
   */
  Delete<E> where(Expr<? extends @Nullable Boolean> condition);

  /** Removes every row. */
  Delete<E> all();
}
