package dev.rowsmith.internal.plan;

import dev.rowsmith.internal.api.SelectedColumns;
import dev.rowsmith.internal.api.Targets;
import dev.rowsmith.internal.sql.RawText;
import dev.rowsmith.internal.tree.CteModel;
import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.Join;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.OuterRewriter;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.SortKey;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Tables;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.Window;
import dev.rowsmith.internal.tree.WriteTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the query that gives an insert's values, from the user's query and what the insert sets.
 */
final class InsertSource {
  private InsertSource() {}

  /** A select with these values for each of a query's rows. */
  static SelectTree selecting(Tree query, List<Node> values) {
    boolean grouped = query instanceof SelectTree select && !select.grouping().keys().isEmpty();
    if (query instanceof SelectTree select
        && !select.grouping().distinct()
        && (grouped || !select.aggregates())) {
      if (!grouped) {
        values.forEach(Targets::perRow);
      }
      return mustStayWhole(select, values)
          ? around(select, values, true)
          : named(select).selecting(inlined(select, values));
    }
    values.forEach(Targets::perRow);
    if (query instanceof WriteTree write) {
      // Values that need nothing of the written row stay outside, where they take their column's
      // type.
      List<Node> returned = values.stream().filter(value -> usesRow(value)).distinct().toList();
      CteUse rows =
          new CteUse(
              CteModel.of(
                  "source_rows",
                  returning(write, returned.isEmpty() ? List.of(Nodes.ONE) : returned)),
              null);
      return SelectTree.of(
          values.stream()
              .map(
                  value ->
                      returned.contains(value)
                          ? new Node.Output(rows, returned.indexOf(value))
                          : value)
              .toList(),
          rows,
          null);
    }
    return around(query, values, false);
  }

  /** With all its tables named, so that it reads the same rows whatever it selects. */
  private static SelectTree named(SelectTree select) {
    Selection selection = select.selection();
    return select.with(
        new Selection(Tables.of(select, from -> false), selection.where(), selection.window()));
  }

  /** A write that returns these values for each of its rows. */
  static WriteTree returning(WriteTree write, List<Node> values) {
    Source target = write.target();
    // The values were scoped with the insert, and a hard delete sees other rows than that does.
    Function<Node.ColumnRef, @Nullable Node> ofTarget =
        column ->
            column.source().table().equals(target.table()) && column.source().alias() == null
                ? target.ref(column.column())
                : null;
    return write.returning(
        inlined(write, values).stream()
            .map(value -> Targets.within(target, OuterRewriter.replaceColumns(value, ofTarget)))
            .toList());
  }

  private static boolean usesRow(Node value) {
    return !queryColumns(List.of(value)).isEmpty() || !Nodes.reach(List.of(value)).isEmpty();
  }

  /** The values, with the query's own expression for each of its columns. */
  private static List<Node> inlined(Tree query, List<Node> values) {
    return replaceQueryColumns(values, position -> Nodes.unlabelled(query.outputs().get(position)));
  }

  private static List<Node> replaceQueryColumns(List<Node> values, IntFunction<Node> replacement) {
    return new OuterRewriter() {
      @Override
      protected @Nullable Node replaceOuter(Node node) {
        return node.is(Op.QUERY_COLUMN)
            ? replacement.apply(((Node.Apply) node).detail(Integer.class))
            : null;
      }
    }.nodes(values);
  }

  /** The position of each use of one of the query's columns. */
  private static List<Integer> queryColumns(List<Node> values) {
    List<Integer> positions = new ArrayList<>();
    var unused =
        replaceQueryColumns(
            values,
            position -> {
              positions.add(position);
              return Nodes.ONE;
            });
    return positions;
  }

  /**
   * Whether the select's own raw SQL must be evaluated once for each row, as it is written. A call
   * of {@code random()} would differ if it were repeated, and an aggregate would be lost if it were
   * left out.
   */
  private static boolean mustStayWhole(SelectTree select, List<Node> values) {
    List<Integer> uses = queryColumns(values);
    // Other raw SQL may name the select's tables, and so must stand in the select itself.
    boolean canBeMoved = values.stream().noneMatch(InsertSource::hasUsersSql);
    return IntStream.range(0, select.outputs().size())
        .filter(position -> hasUsersSql(select.outputs().get(position)))
        .map(position -> Collections.frequency(uses, position))
        .anyMatch(times -> times > 1 || (times == 0 && canBeMoved));
  }

  private static boolean hasUsersSql(Node node) {
    return Nodes.anyPart(
        node, part -> part instanceof Node.Apply raw && raw.detail() instanceof RawText);
  }

  /**
   * Reads the values from the query's result.
   *
   * @param extendable whether the query is a select that can be given further columns
   */
  private static SelectTree around(Tree query, List<Node> values, boolean extendable) {
    List<Node> columns = new ArrayList<>(query.outputs());
    UnaryOperator<Node> fromQuery =
        node -> {
          if (!extendable) {
            throw new SelectedColumns(SetTree.first(query).outputs(), query, "the insert's query")
                .notSelected(node);
          }
          columns.add(node);
          return Node.Apply.of(Op.QUERY_COLUMN, node.type(), List.of(), columns.size() - 1);
        };
    List<Node> read =
        new OuterRewriter() {
          @Override
          protected @Nullable Node replaceOuter(Node node) {
            boolean aggregate =
                node instanceof Node.Apply apply && apply.op().isAggregate() && !isInSubquery();
            return node instanceof Node.Reference || aggregate ? fromQuery.apply(node) : null;
          }
        }.nodes(values);
    // Generated keys follow the order of the rows, which a database may drop from an inner query.
    Window order = Window.ALL.thenBy(order(query));
    SelectedColumns selected = new SelectedColumns(query.outputs(), query, "the insert's query");
    order =
        order.map(
            key ->
                extendable && !columns.contains(key)
                    ? fromQuery.apply(key)
                    : Node.Apply.of(
                        Op.QUERY_COLUMN,
                        key.type(),
                        List.of(),
                        extendable ? columns.indexOf(key) : selected.position(key)));
    CteUse rows =
        new CteUse(
            CteModel.of(
                "source_rows",
                extendable ? named((SelectTree) query).selecting(columns).unmerged() : query),
            null);
    UnaryOperator<List<Node>> ofRows =
        nodes -> replaceQueryColumns(nodes, position -> new Node.Output(rows, position));
    return SelectTree.of(
        ofRows.apply(read),
        new Selection(
            List.of(Join.of(rows)),
            Nodes.orTrue(null),
            order.map(key -> ofRows.apply(List.of(key)).get(0))));
  }

  private static List<SortKey> order(Tree query) {
    if (query instanceof SelectTree select) {
      return select.aggregates() && select.grouping().keys().isEmpty()
          ? List.of()
          : select.selection().window().order();
    }
    return query instanceof SetTree set ? set.window().order() : List.of();
  }
}
