package dev.rowsmith.internal.keyed;

import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.Delivery;
import dev.rowsmith.internal.bulk.Page;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.Slot;
import dev.rowsmith.internal.bulk.WriteRoute;
import dev.rowsmith.internal.jdbc.Queries;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.statement.Route;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A delete of the rows whose keys are in a list. */
final class ListRoute implements WriteRoute {
  @Override
  public Route id() {
    return Route.VALUES;
  }

  @Override
  public int worthwhileFrom() {
    return 2;
  }

  @Override
  public @Nullable String objection(Run run) {
    return run.apart();
  }

  @Override
  public long send(Run run, Delivery delivery) throws SQLException {
    long count = 0;
    for (Page piece : run.page().split(run.size(), run.facts().maxStatementBytes())) {
      count +=
          Queries.write(
              delivery.link(),
              StatementSql.render(
                  delivery.syntax(),
                  DeleteTree.of(
                      run.target(), Selection.ALL.and(among(run.target(), run.slots(), piece)))));
    }
    return count;
  }

  /** True of the rows that have, in some columns, the values of one of a page's. */
  static Node among(Source target, List<Slot> slots, Page page) {
    List<Node> operands = new ArrayList<>(page.size() + 1);
    operands.add(Nodes.row(target.refs(slots.stream().map(Slot::column).toList())));
    for (@Nullable Object[] row : page.rows()) {
      operands.add(
          Nodes.row(slots.stream().map(slot -> Cell.node(row[slot.index()], slot.fit())).toList()));
    }
    return Node.Apply.of(Op.IN_LIST, Types.BOOLEAN, operands, null);
  }
}
