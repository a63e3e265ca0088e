package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.Join;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.SortKey;
import dev.rowsmith.internal.tree.Window;
import java.util.Objects;

/** Writes the ORDER BY and LIMIT clauses. */
final class OrderSql {
  private OrderSql() {}

  /** The selection gives the rows, and so says which columns an outer join may leave null. */
  static void write(SqlBuilder sql, Selection selection) {
    write(
        sql,
        selection.window(),
        selection.joins().stream().anyMatch(join -> join.type() != Join.Type.INNER));
  }

  /** For the columns of an inner select, any of which may be null. */
  static void write(SqlBuilder sql, Window window) {
    write(sql, window, true);
  }

  private static void write(SqlBuilder sql, Window window, boolean outer) {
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
                outer || !node.neverNull());
        before = ", ";
      }
    }
    if (window.cuts()) {
      sql.append(" LIMIT " + Objects.requireNonNullElse(window.limit(), Long.MAX_VALUE));
      sql.append(window.offset() > 0 ? " OFFSET " + window.offset() : "");
    }
  }
}
