package dev.rowsmith.internal.exec;

import dev.rowsmith.error.DataException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.api.GraphValue;
import dev.rowsmith.internal.model.Chain;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.staged.ReturnedSubqueries;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RelationModel;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.statement.RowOutcome;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Inserts rows with their children: a bulk write for each table and portion, with the parents' keys
 * passed down.
 */
final class GraphInsert {
  /**
   * Children with at most so many levels below them are inserted as graphs in their own right, so
   * that their after-hooks see their descendants. That takes stack and a savepoint for each level,
   * so taller ones are inserted in a loop.
   */
  private static final int TALLEST_NESTED = 50;

  /**
   * What {@link GraphOrder} has found for some rows. It is not asked again for those below them.
   */
  private enum Order {
    UNKNOWN,
    BY_TABLE,
    ONE_BY_ONE
  }

  /** Children that are yet to be written. */
  private record Due(GraphLevel level, Order order) {}

  private final InsertTree insert;
  private final Steps steps;
  private final Consumer<@Nullable Object[]> sink;
  private final ToLongFunction<Run> parents;
  private long count;

  /** An insert, and where its rows' Java values go. */
  record Run(InsertTree insert, Consumer<@Nullable Object[]> sink) {}

  /** The parents are written by the caller's own means, since their hooks have been seen to. */
  GraphInsert(
      InsertTree insert,
      Steps steps,
      ToLongFunction<Run> parents,
      Consumer<@Nullable Object[]> sink) {
    this.insert = insert;
    this.steps = steps;
    this.parents = parents;
    this.sink = sink;
  }

  long run() {
    if (insert.options().tolerance() != null) {
      throw steps
          .attempt()
          .refusal(
              UnsupportedFeatureException::new,
              "a graph is written whole or not at all, so it cannot have rejects. Leave out onReject(...)");
    }
    ReturnedSubqueries subqueries = ReturnedSubqueries.of(insert);
    if (subqueries == null) {
      Portion.forEach(insert, this::write);
      return count;
    }
    // Like the relations that are loaded, the sub-queries are to see the children.
    List<@Nullable Object[]> rows = new ArrayList<>();
    long written =
        new GraphInsert(insert.returning(subqueries.returnedInstead()), steps, parents, rows::add)
            .run();
    subqueries.afterwards(rows, steps).forEach(sink);
    return written;
  }

  private void write(Portion portion) {
    boolean graphs = portion.format() instanceof RowInput.FromGraphs;
    List<GraphValue<?>> nodes = graphs ? Unchecked.cast(portion.items()) : List.of();
    if (nodes.contains(null)) {
      throw steps
          .attempt()
          .badRow(DataException::new, portion.first() + nodes.indexOf(null), "is null");
    }
    if (GraphOrder.matters(insert, nodes, steps)) {
      for (int r = 0; r < nodes.size(); r++) {
        write(
            new Portion(portion.format(), portion.items().subList(r, r + 1), portion.first() + r));
      }
      return;
    }
    GraphLevel level = GraphLevel.top(insert.target(), nodes, portion.first());
    List<Node> outputs = new ArrayList<>(insert.outputs());
    Map<RelationModel, Integer> offsets = addKeys(level, outputs);
    RowInput rows =
        graphs ? ownRows(level) : new RowInput(Items.of(portion.items()), portion.format());
    InsertTree own =
        insert
            .with(new InsertTree.Given(Chain.empty(), insert.bindings()))
            .adding(rows)
            .with(portion.options(insert.options()));
    Conflict conflict = insert.conflict();
    // Every parent must give a result, or the children of one would go to the next.
    InsertTree asked =
        conflict == null
            ? own.returning(outputs)
            : own.with(conflict.reportingSkipped())
                .returning(Lists.append(outputs, Conflict.OUTCOME));
    List<@Nullable Object[]> written = new ArrayList<>();
    count +=
        Portion.naming(
            row -> portion.first() + row, () -> parents.applyAsLong(new Run(asked, written::add)));
    Predicate<@Nullable Object[]> skipped =
        row -> conflict != null && row[outputs.size()] == RowOutcome.SKIPPED;
    List<@Nullable Object @Nullable []> stored = new ArrayList<>();
    written.forEach(row -> stored.add(skipped.test(row) ? null : row));
    Deque<Due> due = new ArrayDeque<>();
    pushChildren(
        new Due(level, nodes.size() > 1 ? Order.BY_TABLE : Order.UNKNOWN), offsets, stored, due);
    while (!due.isEmpty()) {
      writeChildren(due.pop(), due);
    }
    if (!insert.outputs().isEmpty()) {
      written.stream()
          .filter(row -> !skipped.test(row) || Objects.requireNonNull(conflict).reportsSkipped())
          .forEach(sink);
    }
  }

  /** Adds to the outputs the keys that the rows' children need, and returns where each starts. */
  private static Map<RelationModel, Integer> addKeys(GraphLevel level, List<Node> outputs) {
    Map<RelationModel, Integer> offsets = new LinkedHashMap<>();
    for (GraphValue<?> row : level.rows()) {
      for (GraphValue.Brood brood : row.broods().toList()) {
        if (offsets.putIfAbsent(brood.relation(), outputs.size()) == null) {
          brood.relation().own().forEach(column -> outputs.add(level.table().ref(column.name())));
        }
      }
    }
    return offsets;
  }

  private static RowInput ownRows(GraphLevel level) {
    return new RowInput(
        Items.of(level.rows().stream().map(GraphValue::row).toList()), new RowInput.FromCells());
  }

  /** The children by the first relation end up on top. */
  private static void pushChildren(
      Due parents,
      Map<RelationModel, Integer> offsets,
      List<@Nullable Object @Nullable []> stored,
      Deque<Due> due) {
    Deque<GraphLevel> reversed = new ArrayDeque<>();
    offsets.forEach(
        (relation, offset) -> reversed.push(parents.level().children(relation, stored, offset)));
    reversed.forEach(children -> due.push(new Due(children, parents.order())));
  }

  private void writeChildren(Due next, Deque<Due> due) {
    GraphLevel level = next.level();
    InsertTree empty =
        InsertTree.of(level.table()).with(new InsertTree.Given(Chain.empty(), insert.bindings()));
    if (level.height() <= TALLEST_NESTED) {
      RowInput graphs = new RowInput(Items.of(level.rows()), new RowInput.FromGraphs());
      var unused = level.naming(() -> steps.step(Command.counting(empty.adding(graphs))));
      return;
    }
    boolean several = level.rows().size() > 1;
    Order order = next.order();
    if (several && order == Order.UNKNOWN) {
      order = GraphOrder.matters(empty, level.rows(), steps) ? Order.ONE_BY_ONE : Order.BY_TABLE;
    }
    if (several && order == Order.ONE_BY_ONE) {
      for (int r = level.rows().size() - 1; r >= 0; r--) {
        due.push(new Due(level.only(r), order));
      }
      return;
    }
    List<Node> keys = new ArrayList<>();
    Map<RelationModel, Integer> offsets = addKeys(level, keys);
    List<@Nullable Object[]> written =
        level.naming(() -> steps.rows(empty.adding(ownRows(level)).returning(keys)));
    pushChildren(new Due(level, order), offsets, new ArrayList<>(written), due);
  }
}
