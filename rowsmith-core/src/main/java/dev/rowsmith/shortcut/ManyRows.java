package dev.rowsmith.shortcut;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.internal.shortcut.SeveralRows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Any number of rows.
 *
 * @param <E> the table's entity
 */
public sealed interface ManyRows<E> extends Changing<E, Long> permits SeveralRows {
  /** Those of the rows for which a further condition is true. */
  ManyRows<E> where(Expr<? extends @Nullable Boolean> condition);

  /** The entities, in no particular order. */
  List<E> list();

  /** A column or an expression for each row. */
  <T extends @Nullable Object> List<T> list(Selectable<T> what);

  /** The number of rows. */
  long count();

  /** Whether there is any. */
  boolean exists();

  /** Expects exactly one. */
  OneRow<E> one();

  /** Has a change give something of each row, instead of a count. */
  <T extends @Nullable Object> Changing<E, List<T>> returning(Selectable<T> what);
}
