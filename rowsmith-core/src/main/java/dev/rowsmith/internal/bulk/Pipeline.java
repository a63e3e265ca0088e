package dev.rowsmith.internal.bulk;

import dev.rowsmith.error.DataException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.statement.Explanation;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a write of the user's rows, or says how it would be run. */
public final class Pipeline {
  private Pipeline() {}

  /** Runs the write, and returns its count. */
  public static long run(
      BulkWrite write,
      BulkContext context,
      RowExpressions expressions,
      Call call,
      Results<?> results)
      throws SQLException {
    boolean ahead = ReadAhead.suits(write.tree());
    if (ahead && !call.hasStarted() && !results.isStreamed()) {
      try {
        return run(write, context, expressions, call, results, Mode.HOPEFUL);
      } catch (PageWriter.StartOver e) {
        call.undo();
        results.reset();
      }
    }
    return run(write, context, expressions, call, results, ahead ? Mode.AHEAD : Mode.PLAIN);
  }

  private enum Mode {
    PLAIN,
    /** With {@link ReadAhead}. */
    AHEAD,
    /** The same, and with no savepoint for each page. */
    HOPEFUL
  }

  private static long run(
      BulkWrite write,
      BulkContext context,
      RowExpressions expressions,
      Call call,
      Results<?> results,
      Mode mode)
      throws SQLException {
    BulkTree tree = write.tree();
    List<RowInput> inputs = tree.inputs().toList();
    Channel channel = new Channel(write, context.syntax(), call);
    Rejects rejects = new Rejects(tree.options(), call.attempt());
    try (PageWriter writer = new PageWriter(channel, context, rejects, results)) {
      RouteChoice.checkOffered(write, context.syntax(), call.attempt());
      ReadAhead ahead = mode == Mode.PLAIN ? null : new ReadAhead(write, writer);
      writer.hopeForTheBest(mode == Mode.HOPEFUL);
      try (RowFeed feed = new RowFeed(channel, writer, rejects, expressions, ahead)) {
        writer.finish(feed.run());
      }
      return writer.count();
    } catch (SQLException | RowsmithException e) {
      // What was remembered of the table may be why it failed.
      if (e instanceof SQLException || e.getCause() instanceof SQLException) {
        context.tables().forget(tree.table());
      }
      throw e;
    } finally {
      inputs.forEach(input -> input.items().close());
    }
  }

  static Object present(@Nullable Object item, long position, Attempt attempt) {
    if (item == null) {
      throw attempt.badRow(DataException::new, position, "is null");
    }
    return item;
  }

  /** Such a CTE would run again with each statement that the rows take. */
  public static RowsmithException noWritingCte(Syntax syntax) {
    return syntax.lacks(
        "a write in a CTE of rows that may take several statements",
        "Use the write's scalar() as a value, or run the writes one after another in a transaction");
  }

  static @Nullable Object cell(BulkTree tree, ColumnModel column, Node node, Syntax syntax) {
    if (node instanceof Node.Bind value) {
      return value.stored();
    }
    SqlBuilder sql = new SqlBuilder(syntax);
    sql.reading(tree.target(), () -> sql.inserted(node, column, tree.table()));
    return new Cell.Sql(node, sql.build());
  }

  public static Explanation explain(BulkWrite write, BulkContext context, Call call)
      throws SQLException {
    Attempt attempt = call.attempt();
    RouteChoice.checkOffered(write, context.syntax(), attempt);
    Page page = firstPage(write, context.syntax(), attempt);
    Link link = call.forOneStatement();
    KnownTable table = context.tables().fresh(link, write.tree().table());
    if (page.size() > 1) {
      table.requireUndo(attempt);
    }
    return RouteChoice.of(
        write.runs(page, table, link, attempt).get(0), write, context.syntax(), attempt);
  }

  private static Page firstPage(BulkWrite write, Syntax syntax, Attempt attempt) {
    BulkTree tree = write.tree();
    List<Page> pages = new ArrayList<>();
    Pager pager = new Pager(tree, (page, last) -> pages.add(page));
    Completer completer =
        write.completer(
            (column, node) ->
                node.has(Trait.WRITE) ? Completer.unknown() : cell(tree, column, node, syntax),
            attempt,
            /* trial= */ true);
    for (RowInput input : tree.inputs().toList()) {
      completer.expect(input.format());
      Iterator<?> items =
          input.items() instanceof Items.Listed listed ? listed.list().iterator() : null;
      while (pages.isEmpty() && (items == null || items.hasNext())) {
        pager.add(
            items == null
                ? completer.typicalRow()
                : completer.complete(
                    present(items.next(), pager.position(), attempt), pager.position()),
            completer.metExpression());
      }
    }
    pager.finish();
    if (pages.isEmpty()) {
      throw new IllegalArgumentException(
          "The write has no rows, so it sends nothing and has no route.");
    }
    return pages.get(0);
  }
}
