package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.statement.Explanation;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Runs an insert, or says how it would be run. */
public final class InsertPipeline {
  private InsertPipeline() {}

  /** Runs the insert, and returns the number of rows stored. */
  public static long run(
      InsertTree insert, Command<?> command, BulkContext context, Call call, Results<?> results) {
    List<RowInput> inputs = insert.inputs().toList();
    try {
      if (insert.options().steersRoute()) {
        RouteChoice.checkOffered(context, insert.options(), call.attempt());
      }
      PageWriter writer = new PageWriter(insert, command, context, call, results);
      Pager pager = new Pager(insert, writer::write);
      RowCompleter completer =
          new RowCompleter(insert, context, call.attempt(), /* trial= */ false);
      for (RowInput input : inputs) {
        completer.expect(input.format());
        input.items().forEach(item -> pager.add(completer.complete(item, pager.position())));
      }
      pager.finish();
      return writer.stored();
    } finally {
      inputs.forEach(input -> input.items().close());
    }
  }

  public static Explanation explain(
      InsertTree insert, List<Node> returned, BulkContext context, Call call) throws SQLException {
    Attempt attempt = call.attempt();
    RouteChoice.checkOffered(context, insert.options(), attempt);
    Page page = firstPage(insert, context, attempt);
    KnownTable table =
        context.tables().fresh(call.forOneStatement(), insert.table(), /* hold= */ false);
    if (page.size() > 1) {
      PageWriter.requireUndo(table, attempt);
    }
    return RouteChoice.of(
        Runs.of(insert.target(), table, page, returned, attempt).get(0),
        context,
        insert.options(),
        attempt);
  }

  private static Page firstPage(InsertTree insert, BulkContext context, Attempt attempt) {
    List<Page> pages = new ArrayList<>();
    Pager pager = new Pager(insert, (page, whole) -> pages.add(page));
    RowCompleter completer = new RowCompleter(insert, context, attempt, /* trial= */ true);
    for (RowInput input : insert.inputs().toList()) {
      completer.expect(input.format());
      Iterator<?> items =
          input.items() instanceof Items.Listed listed ? listed.list().iterator() : null;
      while (pages.isEmpty() && (items == null || items.hasNext())) {
        pager.add(
            items == null
                ? completer.typicalRow()
                : completer.complete(items.next(), pager.position()));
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
