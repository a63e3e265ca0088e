package dev.rowsmith.internal.bulk;

import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Fault;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.jdbc.RowDecoder;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.statement.Route;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the pages of one insert. */
final class PageWriter {
  private static final Logger LOG = LoggerFactory.getLogger("dev.rowsmith");

  private final InsertTree insert;
  private final BulkContext context;
  private final Call call;
  private final Attempt attempt;

  private final List<Node> returned;
  private final Results<?> results;
  private @Nullable KnownTable known;
  private long stored;

  PageWriter(InsertTree insert, BulkContext context, Call call, Results<?> results) {
    this.insert = insert;

    this.context = context;
    this.call = call;
    this.attempt = call.attempt();
    this.returned = insert.outputs();
    this.results = results;
  }

  long stored() {
    return stored;
  }

  void write(Page page, boolean whole) {
    boolean sole = whole && page.size() == 1;
    try {
      KnownTable table =
          sole && !insert.options().steersRoute() ? recentFacts(page) : heldFacts(sole);
      Link link = sole && endsWithItsStatement(table) ? call.forOneStatement() : call.atomic();
      PageFitter.fillSequences(page, table.model(), context.tables().catalog(), link, attempt);
      PageFitter.fit(page, table, attempt);
      List<@Nullable Object[]> back = new ArrayList<>();
      Delivery delivery = new Delivery(link, context.syntax(), attempt, back::add, sole);
      Route last = Route.SINGLE_ROW;
      for (Run run : Runs.of(insert, table, page, returned, attempt)) {
        last = send(run, delivery);
      }
      // The user's code runs only now, when the connection is free for it to use.
      RowDecoder decoder = new RowDecoder(link.wire(), returned, attempt);
      back.forEach(row -> results.add(decoder.toJava(row)));
      if (insert.options().listener() != null) {
        insert.options().listener().accept(new PageDone(page.first() + page.size(), last));
      }
    } catch (SQLException e) {
      throw call.failure(e);
    }
  }

  private KnownTable recentFacts(Page page) throws SQLException {
    @Nullable Object[] row = page.rows().get(0);
    return context
        .tables()
        .recent(
            call::forOneStatement,
            insert.table(),
            table -> {
              for (ColumnModel column : table.model().columns()) {
                Object cell = row[column.index()];
                if (cell != Cell.UNSET
                    && !table.takesAsMapped(column, Cell.isValue(cell) ? cell : null, attempt)) {
                  return false;
                }
              }
              // A row of defaults alone names a column, and so needs to know that column's default.
              return page.weight() <= table.facts().maxStatementBytes()
                  && !Stream.of(row).allMatch(cell -> cell == Cell.UNSET);
            });
  }

  /** Many-row routes depend on types and triggers, so they never rely on remembered facts. */
  private KnownTable heldFacts(boolean sole) throws SQLException {
    Link link = call.atomic();
    if (known == null) {
      known = context.tables().fresh(link, insert.table(), /* hold= */ true);
      if (!sole) {
        known.requireUndo(attempt);
      }
    }
    return known;
  }

  /**
   * Whether nothing that could fail comes after the statement: no trigger's doing, no code of the
   * user's.
   */
  private boolean endsWithItsStatement(KnownTable table) {
    boolean safeResult =
        returned.isEmpty()
            || (results.isPlainValue()
                && returned.get(0) instanceof Node.ColumnRef ref
                && ref.column().isIdentity()
                && ref.type().javaType() == Long.class
                && !results.isStreamed());
    return safeResult && insert.options().listener() == null && table.facts().altersRows() == null;
  }

  private Route send(Run run, Delivery delivery) {
    InsertRoute route = RouteChoice.of(run, context, insert.options(), attempt).chosen();
    try {
      stored += route.send(run, delivery);
    } catch (SQLException e) {
      throw refused(run, delivery.link(), e);
    }
    LOG.debug("Sent {} rows to {} by {}.", run.size(), insert.table(), route.id());
    return route.id();
  }

  private RowsmithException refused(Run run, Link link, SQLException cause) {
    context.tables().forget(insert.table());
    String sql = link.lastSql();
    Fault fault = link.wire().classify(cause);
    Long row = null;
    if (fault.type().isAboutARow() && run.size() == 1) {
      row = run.page().first();
    } else if (fault.type().isAboutARow() && !leansOnEarlierRows(run, fault)) {
      row =
          Culprit.find(
              call,
              run.page(),
              fault,
              (rows, again) -> {
                Run part = Run.of(insert, run.table(), rows, List.of(), attempt);
                var unused =
                    RouteChoice.of(part, context, BulkOptions.DEFAULT, attempt)
                        .chosen()
                        .send(
                            part,
                            new Delivery(again, context.syntax(), attempt, none -> {}, false));
              });
    }
    return link.failure(attempt, cause, sql, row);
  }

  /** Whether a good row could fail in the same way once the rows before this run are undone. */
  private boolean leansOnEarlierRows(Run run, Fault fault) {
    return run.page().first() > 0
        && (run.facts().altersRows() != null
            || run.facts().needsRowByRow() != null
            || (fault.type() == Fault.Type.FOREIGN_KEY
                && (!run.facts().selfReferences().isEmpty()
                    || insert.table().foreignKeys().stream()
                        .anyMatch(key -> key.target().equals(insert.table().name())))));
  }
}
