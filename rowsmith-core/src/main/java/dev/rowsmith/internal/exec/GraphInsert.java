package dev.rowsmith.internal.exec;

import dev.rowsmith.error.DataException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.api.GraphValue;
import dev.rowsmith.internal.api.Setting;
import dev.rowsmith.internal.api.Terms;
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
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.statement.RowOutcome;
import dev.rowsmith.table.Cells;
import dev.rowsmith.table.Column;
import java.util.ArrayList;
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
    List<Node> outputs = new ArrayList<>(insert.outputs());
    Map<RelationModel, Integer> offsets = new LinkedHashMap<>();
    nodes.forEach(
        node ->
            node.broods()
                .toList()
                .forEach(
                    brood ->
                        offsets.computeIfAbsent(
                            brood.relation(),
                            relation -> {
                              relation
                                  .own()
                                  .forEach(
                                      column -> outputs.add(insert.target().ref(column.name())));
                              return outputs.size() - relation.own().size();
                            })));
    RowInput rows =
        graphs
            ? new RowInput(
                Items.of(nodes.stream().map(GraphValue::row).toList()), new RowInput.FromCells())
            : new RowInput(Items.of(portion.items()), portion.format());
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
    offsets.forEach(
        (relation, offset) ->
            writeChildren(relation, offset, portion.first(), nodes, written, skipped));
    if (!insert.outputs().isEmpty()) {
      written.stream()
          .filter(row -> !skipped.test(row) || Objects.requireNonNull(conflict).reportsSkipped())
          .forEach(sink);
    }
  }

  private void writeChildren(
      RelationModel relation,
      int offset,
      long first,
      List<GraphValue<?>> nodes,
      List<@Nullable Object[]> written,
      Predicate<@Nullable Object[]> skipped) {
    Source table = new Source(relation.target().table());
    List<Column<Object, ?>> columns = Terms.columnsOf(table);
    List<GraphValue<?>> children = new ArrayList<>();
    List<Integer> parentOf = new ArrayList<>();
    for (int r = 0; r < written.size(); r++) {
      for (GraphValue.Brood brood :
          skipped.test(written.get(r))
              ? List.<GraphValue.Brood>of()
              : nodes.get(r).broods().toList()) {
        for (GraphValue<?> child :
            brood.relation().equals(relation) ? brood.children() : List.<GraphValue<?>>of()) {
          Cells<?> row = child.row();
          for (int i = 0; i < relation.other().size(); i++) {
            row =
                Setting.of(
                    row,
                    columns.get(relation.other().get(i).column().index()),
                    written.get(r)[offset + i]);
          }
          children.add(new GraphValue<>(row, child.broods()));
          parentOf.add(r);
        }
      }
    }
    InsertTree write =
        InsertTree.of(table)
            .with(new InsertTree.Given(Chain.empty(), insert.bindings()))
            .adding(new RowInput(Items.of(children), new RowInput.FromGraphs()));
    var unused =
        Portion.naming(
            child -> first + parentOf.get((int) child),
            child ->
                "."
                    + table.table().name().name()
                    + "["
                    + (child - parentOf.indexOf(parentOf.get((int) child)))
                    + "]",
            () -> steps.step(Command.counting(write)));
  }
}
