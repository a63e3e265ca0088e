package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.catalog.CascadeReach;
import dev.rowsmith.internal.catalog.Catalog;
import dev.rowsmith.internal.catalog.ChangeFacts;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Queries;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.jdbc.RowDecoder;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.InPlace;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.staged.AfterTriggers;
import dev.rowsmith.internal.staged.ReturnedSubqueries;
import dev.rowsmith.internal.staged.StagedWrite;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Keys;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Rewriter;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.Window;
import dev.rowsmith.internal.tree.WriteTree;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs one planned update or delete by condition, so that it changes, counts and returns just the
 * rows that a select with its condition gives. That is one statement, unless the database would see
 * the write's own effects part of the way through it, or cannot return what is wanted.
 */
final class ConditionalWrite {
  /** How the rows are found and written. */
  private enum Way {
    /** By the statement as it stands. */
    PLAIN,
    /** By one statement, which first chooses its rows into a derived table. */
    CHOOSING_FIRST,
    /** By a locking select, and then by key. */
    STAGED
  }

  private final KnownTable table;
  private final Catalog catalog;
  private final Sender sender;
  private final Steps steps;
  private final Call call;
  private final Syntax syntax;

  ConditionalWrite(KnownTable table, Catalog catalog, Sender sender, Steps steps, Call call) {
    this.table = table;
    this.catalog = catalog;
    this.sender = sender;
    this.steps = steps;
    this.call = call;
    this.syntax = sender.syntax();
  }

  /**
   * Whether the write, which returns nothing, is sent as it stands, and the driver counts its rows.
   */
  boolean isPlain(WriteTree write) throws SQLException {
    return way(write) == Way.PLAIN
        && !table.facts().hidesCount()
        && !(write instanceof UpdateTree update
            && UpdateSteps.areNeeded(update, syntax, call.link()));
  }

  /** Gives any rows to the results, and returns the number that matched. */
  long run(WriteTree write, Results<?> results) throws SQLException {
    ReturnedSubqueries subqueries =
        write instanceof UpdateTree && !syntax.has(Feature.STATEMENT_SNAPSHOTS)
            ? ReturnedSubqueries.of(write)
            : null;
    if (subqueries == null
        || !(subqueries.readWrittenTable()
            || changeFacts().triggers()
            || setsKey((UpdateTree) write))) {
      return send(write, results);
    }
    table.requireUndo(call.attempt());
    WriteTree split = atOneTime((UpdateTree) write).returning(subqueries.returnedInstead());
    List<@Nullable Object[]> rows = subqueries.around(undone -> collect(split), null, steps);
    rows.forEach(results::add);
    return rows.size();
  }

  /**
   * Puts a value in place of {@code now()} in what an update sets, so that each try sets the same.
   */
  private UpdateTree atOneTime(UpdateTree update) {
    Map<Node, Node> times = new HashMap<>();
    Rewriter fixing =
        new Rewriter() {
          @Override
          protected @Nullable Node replace(Node node) {
            return node.is(Op.NOW)
                ? times.computeIfAbsent(
                    node,
                    now ->
                        steps.bind(
                            now, steps.rows(SelectTree.of(List.of(now), Selection.ALL)).get(0)[0]))
                : null;
          }
        };
    List<Assignment> assignments = new ArrayList<>(update.assignments());
    assignments.replaceAll(
        set ->
            set.isComputed() && !update.setsOtherTables()
                ? table.fitted(
                    new Assignment(set.column(), fixing.node(set.value())), call.attempt())
                : set);
    return update.assigning(assignments);
  }

  private List<@Nullable Object[]> collect(WriteTree write) {
    Results<List<@Nullable Object[]>> rows = new Results<>(Command.values(write), call.attempt());
    try {
      return rows.finish(send(write, rows));
    } catch (SQLException e) {
      throw call.failure(e);
    }
  }

  private long send(WriteTree write, Results<?> results) throws SQLException {
    if (write instanceof UpdateTree update && UpdateSteps.areNeeded(update, syntax, call.link())) {
      return new UpdateSteps(update, sender, call, this::count).run(results);
    }
    AfterTriggers late =
        write instanceof UpdateTree ? AfterTriggers.of(write, write.outputs(), syntax) : null;
    if (late != null && late.mayChangeRows(changeFacts())) {
      return sendAndReadAgain(write, late, results);
    }
    Way way = way(write);
    if (way != Way.PLAIN) {
      return write.outputs().isEmpty()
          ? count(write)
          : sender.deleteInSteps((DeleteTree) write, realKey(), results);
    }
    return table.facts().hidesCount() && write.outputs().isEmpty()
        ? sender.count(write.returning(List.of(Nodes.ONE)))
        : sender.send(write, table.facts().typesComment(), results);
  }

  private long sendAndReadAgain(WriteTree write, AfterTriggers late, Results<?> results)
      throws SQLException {
    List<Node> returned = Lists.concat(write.outputs(), late.key());
    Rendered sql = StatementSql.render(syntax, write.returning(returned));
    List<@Nullable Object[]> rows =
        sender.read(new Rendered(sql.sql() + table.facts().typesComment(), sql.binds()), returned);
    int width = write.outputs().size();
    late.readAgain(rows, width, call.atomic(), call.attempt());
    RowDecoder decoder = new RowDecoder(call.link().wire(), write.outputs(), call.attempt());
    rows.forEach(row -> results.add(decoder.toJava(Arrays.copyOf(row, width))));
    return rows.size();
  }

  /** Runs a write that returns nothing. */
  private long count(WriteTree write) throws SQLException {
    return switch (way(write)) {
      case PLAIN -> Queries.write(call.forOneStatement(), StatementSql.render(syntax, write));
      case CHOOSING_FIRST ->
          Queries.write(
              call.forOneStatement(),
              StatementSql.renderChoosingFirst(syntax, write, Objects.requireNonNull(realKey())));
      case STAGED ->
          new StagedWrite(call.atomic(), syntax, call.attempt()).run(write, realKey()).size();
    };
  }

  private Way way(WriteTree write) throws SQLException {
    if (syntax.has(Feature.STATEMENT_SNAPSHOTS)) {
      return Way.PLAIN;
    }
    Way way = write instanceof UpdateTree update ? way(update) : way((DeleteTree) write);
    return way == Way.PLAIN && InPlace.needsSteps(write, syntax) ? Way.STAGED : way;
  }

  private Way way(UpdateTree update) throws SQLException {
    Matching matching = Matching.of(update);
    // With an order or a limit, MariaDB writes each row before it runs the next one's sub-queries.
    if (!syntax.has(Feature.UPDATE_FROM)
        && !matching.window().equals(Window.ALL)
        && !matching.isSingle()
        && InPlace.queriesItself(update)) {
      return Way.STAGED;
    }
    // A foreign key may carry a changed key into the rows that the update has yet to read.
    if (syntax.has(Feature.UPDATE_FROM)
        || update.inOrder()
        || update.setsOtherTables()
        || !matching.readsOtherRows(update.assigned())
        || matching.isSingle()
        || !setsKey(update)
        || cascadeReach() == CascadeReach.NOTHING) {
      return Way.PLAIN;
    }
    return byKey(matching.isAmbiguous() ? Way.STAGED : Way.CHOOSING_FIRST);
  }

  private Way way(DeleteTree delete) throws SQLException {
    List<Node> outputs = delete.outputs();
    boolean keyed = Keys.identifying(delete.table()) != null;
    if ((!outputs.isEmpty() && !syntax.has(Feature.RETURNING))
        || outputs.stream()
            .anyMatch(
                output ->
                    keyed
                        ? Nodes.hasQuery(output)
                        : output.has(Trait.QUERY) && Nodes.queries(output, delete.table()))) {
      return Way.STAGED;
    }
    Matching matching = Matching.of(delete);
    if (matching.isSingle() || cascadeReach() == CascadeReach.NOTHING) {
      return Way.PLAIN;
    }
    // A cascade would change or remove rows that the statement has yet to judge, count and return.
    if (cascadeReach() == CascadeReach.ITSELF) {
      return byKey(Way.STAGED);
    }
    if (syntax.has(Feature.DELETES_CHOOSE_FIRST) || !matching.readsOtherRows(List.of())) {
      return Way.PLAIN;
    }
    return byKey(outputs.isEmpty() ? Way.CHOOSING_FIRST : Way.STAGED);
  }

  private boolean setsKey(UpdateTree update) throws SQLException {
    ChangeFacts facts = changeFacts();
    return update.assignments().stream().anyMatch(set -> facts.isInKey(set.column().column()));
  }

  /** A way that finds the rows again by a key. Without one, the plain way must be safe. */
  private Way byKey(Way way) throws SQLException {
    if (realKey() != null) {
      return way;
    }
    if (changeFacts().keys().isEmpty()
        || catalog.referrers(call.forOneStatement(), table.model().name()).isEmpty()) {
      return Way.PLAIN;
    }
    throw syntax.lacks(
        "a write that must not see its own cascades, and "
            + table.model()
            + " has no key by which Rowsmith could choose the rows first",
        "Map the columns of its primary key");
  }

  /**
   * A unique key of the real table whose columns are mapped and never null; null if it has none.
   */
  private @Nullable KeyModel realKey() throws SQLException {
    KeyModel mapped = Keys.identifying(table.model());
    KeyModel found = null;
    for (ChangeFacts.UniqueKey key : changeFacts().keys()) {
      List<ColumnModel> columns =
          table.model().columns().stream()
              .filter(column -> key.has(column) && !column.nullable())
              .toList();
      if (key.is(columns) && (found == null || (mapped != null && key.is(mapped.columns())))) {
        found = new KeyModel(key.name(), columns);
      }
    }
    return found;
  }

  private CascadeReach cascadeReach() throws SQLException {
    return table.cascadeReach(call.forOneStatement(), catalog);
  }

  private ChangeFacts changeFacts() throws SQLException {
    return table.changeFacts(call.forOneStatement(), catalog);
  }
}
