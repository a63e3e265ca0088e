package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.SortKey;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.Window;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Writes the ORDER BY and LIMIT clauses. */
final class OrderSql {
  private OrderSql() {}

  /** The selection gives the rows, and so says which columns may be null. */
  static void write(SqlBuilder sql, Selection selection) {
    write(
        sql,
        selection.window(),
        key -> Nullability.ofSortKeys(selection, sql.scopes()::encloses).neverNull(key));
  }

  /** For the columns of an inner query, by the names that {@link SetTree#column} gives them. */
  static void write(SqlBuilder sql, Window window, Tree query) {
    write(
        sql,
        window,
        key ->
            IntStream.range(0, query.outputs().size())
                .anyMatch(
                    i ->
                        key.equals(SetTree.column(i, key.type()))
                            && Nullability.neverNull(query, i, sql.scopes()::encloses)));
  }

  private static void write(SqlBuilder sql, Window window, Predicate<Node> neverNull) {
    String before = " ORDER BY ";
    for (SortKey key : window.order()) {
      Node node = Nodes.unlabelled(key.node());
      // A constant orders nothing, and a number there would be taken for a position.
      if (!(node instanceof Node.Bind)) {
        sql.syntax()
            .sortKey(
                sql.append(before),
                new SortKey(
                    sql.operators().comparable(node, node, true),
                    key.descending(),
                    key.nullsBefore()),
                !neverNull.test(node));
        before = ", ";
      }
    }
    if (window.cuts()) {
      sql.append(" LIMIT " + Objects.requireNonNullElse(window.limit(), Long.MAX_VALUE));
      sql.append(window.offset() > 0 ? " OFFSET " + window.offset() : "");
    }
  }
}
