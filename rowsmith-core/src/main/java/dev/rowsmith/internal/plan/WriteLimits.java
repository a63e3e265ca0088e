package dev.rowsmith.internal.plan;

import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.CteModel;
import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.Keys;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.Types;
import java.util.List;

/**
 * Limits the rows of an update or a delete, on a database that cannot, by choosing their keys
 * first.
 */
final class WriteLimits {
  private WriteLimits() {}

  static boolean applies(Selection selection, Syntax syntax) {
    return selection.window().cuts() && !syntax.has(Feature.LIMIT_ON_WRITES);
  }

  static Selection emulate(Matching matching, Extras extras, Syntax syntax) {
    KeyModel key = Keys.identifying(matching.target().table());
    if (key == null) {
      throw syntax.lacks(
          "a limit on a write, and "
              + matching.target()
              + " has no key by which Rowsmith could choose the rows",
          "Map a primary key");
    }
    List<Node> columns = matching.target().refs(key.columns());
    // A CTE that locks is run once. A sub-query might be run again for each row, and find others.
    CteUse chosen =
        new CteUse(
            CteModel.of(
                "chosen_rows", matching.select(columns).with(RowLock.UPDATE).with(extras.hints())),
            null);
    Node rows =
        Nodes.test(
            Op.IN_QUERY,
            Nodes.row(columns),
            Node.Subquery.of(SelectTree.of(chosen.outputs(), chosen, null)));
    if (matching.others().isEmpty() || !syntax.has(Feature.STATEMENT_SNAPSHOTS)) {
      return matching.narrowedTo(rows);
    }
    // PostgreSQL reads a CTE only as far as it needs to, and its lock passes over a row whose
    // partner the statement has changed by then. Counting the rows has them all chosen first.
    Node count = Node.Subquery.of(SelectTree.of(List.of(Nodes.COUNT_ALL), chosen, null));
    return matching.narrowedTo(
        Nodes.junction(
            Op.AND, List.of(rows, Nodes.test(Op.GREATER, count, new Node.Bind(Types.LONG, 0L)))));
  }
}
