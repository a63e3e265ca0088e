package dev.rowsmith.internal.tree;

import dev.rowsmith.expr.Ordering;

/** One key of an ORDER BY. */
public record SortKey(Node node, boolean descending, boolean nullsBefore) implements Ordering {
  @Override
  public SortKey nullsFirst() {
    return new SortKey(node, descending, true);
  }

  @Override
  public SortKey nullsLast() {
    return new SortKey(node, descending, false);
  }
}
