package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.api.GraphValue;
import dev.rowsmith.internal.api.Setting;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.ForeignKeyModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Trait;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Judges whether some graphs can be written table by table, all the parents before any child, or
 * whether that could be told from writing one whole graph after another.
 */
final class GraphOrder {
  /** A value in a column of a table. */
  private record Held(QualifiedName table, String column, @Nullable Object value) {}

  private final Set<TableModel> tables = new HashSet<>();
  private final List<Node> expressions = new ArrayList<>();

  /** For the parents, and then for all their descendants. */
  private final List<Set<Held>> keys = List.of(new HashSet<>(), new HashSet<>());

  private final List<Set<Held>> references = List.of(new HashSet<>(), new HashSet<>());

  private GraphOrder() {}

  static boolean matters(InsertTree insert, List<GraphValue<?>> graphs, Steps steps) {
    if (graphs.size() < 2 || graphs.stream().allMatch(graph -> graph.broods().toList().isEmpty())) {
      return false;
    }
    GraphOrder order = new GraphOrder();
    order.expressions.addAll(insert.returning(List.of()).nodes());
    order.walk(insert.table(), graphs);
    return order.expressions.stream().anyMatch(node -> order.isAffected(node, steps))
        || !Collections.disjoint(order.references.get(0), order.keys.get(1))
        || !Collections.disjoint(order.references.get(1), order.keys.get(0))
        || !Collections.disjoint(order.references.get(1), order.keys.get(1));
  }

  private boolean isAffected(Node node, Steps steps) {
    return node.has(Trait.WRITE)
        || (Nodes.hasQuery(node)
            && tables.stream()
                .anyMatch(
                    table ->
                        Nodes.queriesFamily(node, table)
                            || table.family() != null
                            || !steps.isPlain(table)));
  }

  private void walk(TableModel table, List<GraphValue<?>> parents) {
    Deque<GraphValue.Brood> due = new ArrayDeque<>();
    note(table, parents, 0, due);
    while (!due.isEmpty()) {
      GraphValue.Brood brood = due.remove();
      note(brood.relation().target().table(), brood.children(), 1, due);
    }
  }

  /**
   * Only what a row gives counts, since no other row can name a key that is yet to be generated.
   */
  private void note(
      TableModel table, List<GraphValue<?>> rows, int level, Deque<GraphValue.Brood> due) {
    tables.add(table);
    for (GraphValue<?> row : rows) {
      due.addAll(row.broods().toList());
      expressions.addAll(Setting.expressions(row.row()));
      row.row()
          .forEachSetting(
              (column, value) -> note(table, Terms.column(column), Cell.comparable(value), level));
    }
  }

  private void note(TableModel table, ColumnModel column, @Nullable Object value, int level) {
    for (ForeignKeyModel key : table.foreignKeys()) {
      if (value != null && key.columns().get(0).equals(column.name())) {
        references.get(level).add(new Held(key.target(), key.targetColumns().get(0), value));
      }
    }
    for (KeyModel key : table.keys()) {
      if (key.columns().contains(column)) {
        keys.get(level).add(new Held(table.name(), column.name(), value));
      }
    }
  }
}
