package dev.rowsmith.internal.api;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.table.Column;
import java.util.List;
import java.util.Objects;

/**
 * Checks at run time what the compiler cannot, for tables without a class and for computed columns.
 */
final class Targets {
  private Targets() {}

  static ColumnModel writable(Source target, Column<?, ?> column) {
    return writable(target, Terms.column(Objects.requireNonNull(column, "column")));
  }

  static ColumnModel writable(Source target, ColumnModel column) {
    if (!target.table().owns(column)) {
      throw new IllegalArgumentException(
          "Column " + column.name() + " is not one of " + target.table() + "'s.");
    }
    if (column.isComputed()) {
      throw new IllegalArgumentException(
          target.table() + "." + column.name() + " is computed, so it cannot be written.");
    }
    return column;
  }

  /** Returns the node, if it uses no table but the target. */
  static Node within(Source target, Node node) {
    for (Source source : Nodes.sources(List.of(node))) {
      if (!source.equals(target)) {
        throw new IllegalArgumentException(
            "A statement on "
                + target.table()
                + " cannot use a column of "
                + source.table()
                + " here.");
      }
    }
    return node;
  }
}
