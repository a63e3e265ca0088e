package dev.rowsmith.internal.api;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.tree.CopiedColumns;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Rewriter;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks at run time what the compiler cannot, for tables without a class, aliases and computed
 * columns.
 */
public final class Targets {
  private Targets() {}

  /** The table that a write changes. */
  static Source of(Table<?> table) {
    Source source = Terms.source(table);
    if (source.alias() != null) {
      throw new IllegalArgumentException(
          "A write takes "
              + source.table()
              + " itself, not its alias "
              + source.alias()
              + ". Give the alias to its other use.");
    }
    return source;
  }

  public static ColumnModel writable(Source target, Column<?, ?> column) {
    Node.ColumnRef ref = Terms.ref(column);
    if (ref.source().alias() != null && !ref.source().equals(target)) {
      throw new IllegalArgumentException(
          "A write to " + target + " cannot set " + column + ", which is a column of an alias.");
    }
    return writable(target, ref.column());
  }

  static ColumnModel writable(Source target, ColumnModel column) {
    if (owned(target, column).isComputed()) {
      throw new IllegalArgumentException(
          target.table() + "." + column.name() + " is computed, so it cannot be written.");
    }
    return column;
  }

  static ColumnModel owned(Source target, ColumnModel column) {
    if (!target.table().owns(column)) {
      throw new IllegalArgumentException(
          "Column " + column.name() + " is not one of " + target.table() + "'s.");
    }
    return column;
  }

  /** Returns the node, if it uses no table but the target outside its sub-queries. */
  public static Node within(Source target, Node node) {
    for (From source : Nodes.sources(List.of(node))) {
      if (!source.equals(target)) {
        throw new IllegalArgumentException(
            "A statement on " + target.table() + " cannot use a column of " + source + " here.");
      }
    }
    return perRow(node);
  }

  /** As {@link #within}, where the target's proposed values may be used too. */
  static Node inUpsert(Source target, Node node) {
    var unused =
        new Rewriter() {
          @Override
          protected @Nullable Node replace(Node part) {
            if (part.is(Op.PROPOSED)) {
              owned(target, ((Node.Apply) part).detail(ColumnModel.class));
            }
            return part.has(Trait.PROPOSED) ? null : part;
          }
        }.node(node);
    return within(target, node);
  }

  /** Returns the node, if it means something for one row. */
  public static Node perRow(Node node) {
    if (node.has(Trait.AGGREGATE)) {
      throw new IllegalArgumentException(
          "An aggregate cannot stand here: "
              + Terms.describe(node)
              + ". Put it in having(...) or in a sub-query.");
    }
    return node;
  }

  /** Returns the node, if it can be a value of a new row's column. */
  public static Node forNewRow(ColumnModel column, Node node) {
    if (!Nodes.sources(List.of(node)).isEmpty()) {
      throw new IllegalArgumentException(
          "The value for "
              + column.attribute()
              + " uses a column, and a new row has none to read. Use a sub-query.");
    }
    return perRow(node);
  }

  /** Returns the node, if it is stored as the column is. */
  public static Node assignable(Node.ColumnRef column, Node node) {
    Types.requireAlike(column, node);
    CopiedColumns.requireOneConverter(List.of(column, node));
    return node;
  }
}
