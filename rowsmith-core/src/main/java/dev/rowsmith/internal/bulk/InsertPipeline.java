package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.statement.Explanation;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs an insert of the user's rows, or says how it would be run. */
public final class InsertPipeline {
  private InsertPipeline() {}

  /**
   * Runs the insert, and returns the number of rows stored.
   *
   * @param ready readies an expression in a row, by running any write that it has
   */
  public static long run(
      InsertTree given,
      BulkContext context,
      UnaryOperator<Node> ready,
      Call call,
      Results<?> results) {
    InsertTree insert = forDatabase(given, context.syntax());
    List<RowInput> inputs = insert.inputs().toList();
    try {
      if (insert.options().steersRoute()) {
        RouteChoice.checkOffered(context, insert.options(), call.attempt());
      }
      PageWriter writer = new PageWriter(insert, context, call, results);
      Pager pager = new Pager(insert, writer::write);
      RowCompleter completer =
          new RowCompleter(
              insert,
              context.clock(),
              (column, node) -> cell(insert.table(), column, ready.apply(node), context.syntax()),
              call.attempt(),
              /* trial= */ false);
      for (RowInput input : inputs) {
        completer.expect(input.format());
        input
            .items()
            .forEach(
                item ->
                    pager.add(
                        completer.complete(item, pager.position()), completer.metExpression()));
      }
      pager.finish();
      return writer.stored();
    } finally {
      inputs.forEach(input -> input.items().close());
    }
  }

  private static @Nullable Object cell(
      TableModel table, ColumnModel column, Node node, Syntax syntax) {
    return node instanceof Node.Bind value
        ? value.stored()
        : new Cell.Sql(new SqlBuilder(syntax).inserted(node, column, table).build());
  }

  /** What is meant for another database must not cost this one its fast routes. */
  private static InsertTree forDatabase(InsertTree insert, Syntax syntax) {
    Extras extras = insert.extras();
    return extras.texts().isEmpty()
        ? insert
        : insert.withExtras(
            new Extras(
                extras.with(),
                extras.texts().stream()
                    .filter(text -> text.only() == null || syntax.speaks(text.only()))
                    .toList()));
  }

  public static Explanation explain(InsertTree given, BulkContext context, Call call)
      throws SQLException {
    InsertTree insert = forDatabase(given, context.syntax());
    Attempt attempt = call.attempt();
    RouteChoice.checkOffered(context, insert.options(), attempt);
    Page page = firstPage(insert, context, attempt);
    KnownTable table =
        context.tables().fresh(call.forOneStatement(), insert.table(), /* hold= */ false);
    if (page.size() > 1) {
      table.requireUndo(attempt);
    }
    return RouteChoice.of(
        Runs.of(insert, table, page, insert.outputs(), attempt).get(0),
        context,
        insert.options(),
        attempt);
  }

  private static Page firstPage(InsertTree insert, BulkContext context, Attempt attempt) {
    List<Page> pages = new ArrayList<>();
    Pager pager = new Pager(insert, (page, whole) -> pages.add(page));
    RowCompleter completer =
        new RowCompleter(
            insert,
            context.clock(),
            (column, node) ->
                node.has(Trait.WRITE)
                    ? RowCompleter.unknown()
                    : cell(insert.table(), column, node, context.syntax()),
            attempt,
            /* trial= */ true);
    for (RowInput input : insert.inputs().toList()) {
      completer.expect(input.format());
      Iterator<?> items =
          input.items() instanceof Items.Listed listed ? listed.list().iterator() : null;
      while (pages.isEmpty() && (items == null || items.hasNext())) {
        pager.add(
            items == null
                ? completer.typicalRow()
                : completer.complete(items.next(), pager.position()),
            completer.metExpression());
      }
    }
    pager.finish();
    if (pages.isEmpty()) {
      throw new IllegalArgumentException(
          "The insert has no rows, so it sends nothing and has no route.");
    }
    return pages.get(0);
  }
}
