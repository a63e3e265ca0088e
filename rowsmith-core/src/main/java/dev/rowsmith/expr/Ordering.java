package dev.rowsmith.expr;

import dev.rowsmith.internal.tree.SortKey;

/**
 * An expression to sort by, and its direction. {@link Expr#asc()} and {@link Expr#desc()} make one.
 */
public sealed interface Ordering extends Sortable permits SortKey {
  /** Puts nulls before all values. */
  Ordering nullsFirst();

  /** Puts nulls after all values. */
  Ordering nullsLast();
}
