package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A delete that does not yet say which rows it removes, and so cannot be run.
 *
 * @param <E> the table's entity
 */
public sealed interface DeleteFrom<E> permits Delete {
  /** Removes the rows for which a condition is true. Several calls are joined by AND. */
  Delete<E> where(Expr<? extends @Nullable Boolean> condition);

  /** Removes every row. */
  Delete<E> all();
}
