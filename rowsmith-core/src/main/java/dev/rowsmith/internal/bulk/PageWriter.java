package dev.rowsmith.internal.bulk;

import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.TransactionConflictException;
import dev.rowsmith.internal.catalog.Catalog;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.jdbc.RowDecoder;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.statement.RowOutcome;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes the pages of one call, and hands over what they give back. */
final class PageWriter implements AutoCloseable {
  /** After a deadlock the other writer goes on, so each try has fewer rivals. */
  private static final int TRIES = 20;

  private final Channel channel;
  private final BulkTree tree;
  private final BulkContext context;
  private final Call call;
  private final Results<?> results;
  private final Rejects rejects;
  private final boolean listed;
  private @Nullable KnownTable held;
  private volatile @Nullable PageFitter fitter;

  private @Nullable Flight flying;

  /** All the pages so far, for as long as the call could be started again with them. */
  private @Nullable List<Page> replayable;

  private boolean hopeful;
  private boolean started;
  private int tries = 1;
  private long count;

  PageWriter(Channel channel, BulkContext context, Rejects rejects, Results<?> results) {
    this.channel = channel;
    this.tree = channel.write().tree();
    this.context = context;
    this.call = channel.call();
    this.results = results;
    this.rejects = rejects;
    this.listed = InsertRows.count(tree) >= 0;
  }

  /** Says that a page failed, and had no savepoint. */
  static final class StartOver extends RuntimeException {
    StartOver() {
      super(null, null, false, false);
    }
  }

  /** Does without savepoints, for an input that can be read again if a page fails. */
  void hopeForTheBest(boolean hope) {
    hopeful = hope;
  }

  /** Says that the call has done something besides its pages, which a new start would lose. */
  void neverStartAgain() {
    hopeful = false;
    replayable = null;
  }

  long count() {
    return count;
  }

  /** Whether the server is at work on a page that the next can be added to. */
  boolean isStreaming() {
    return flying != null && hopeful && !takesSequences();
  }

  /**
   * Fits a page ahead of its turn, if the table's facts are known by now. Any thread may call this,
   * for a write without rejects.
   */
  Page fitEarly(Page read) {
    PageFitter known = fitter;
    return known == null || tree.table().hasSequence() ? read : known.fit(read, rejects);
  }

  void write(Page read, boolean last) {
    if (read.size() == 0) {
      return;
    }
    boolean first = !started;
    boolean fresh = !call.hasStarted();
    boolean sole = first && last && read.size() == 1 && !rejects.areTolerated();
    started = true;
    if (first && !last && !rejects.areTolerated()) {
      channel.write().checkFrom(read.position(read.size() - 1) + 1, call.attempt());
    }
    try {
      if (first && last && fresh && read.size() > 1 && sendAlone(read)) {
        return;
      }
      KnownTable table =
          sole && !tree.options().steersRoute() ? recentFacts(read) : heldFacts(sole);
      boolean alone = sole && endsWithItsStatement(table);
      if (first
          && fresh
          && channel.write().contends()
          && !rejects.areTolerated()
          && !call.joinsTransaction()) {
        replayable = new ArrayList<>();
      }
      boolean sequences = takesSequences();
      if (sequences) {
        land();
        fillSequences(read, alone ? call::forOneStatement : call::atomic);
      }
      PageFitter current =
          Objects.requireNonNullElseGet(fitter, () -> new PageFitter(table, channel.rowAttempt()));
      fitter = current;
      Page page = read.fitted() ? read : current.fit(read, rejects);
      if (flying != null && hopeful) {
        if (!flying.extend(page) || last) {
          land();
        }
        return;
      }
      land();
      if (page.size() > 0) {
        send(page, table, alone, sole, sole || (first && last && fresh && !sequences), !last);
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private boolean sendAlone(Page read) throws SQLException {
    LoneStatement lone =
        results.isStreamed() || (takesSequences() && context.tables().catalog().undoesSequences())
            ? null
            : LoneStatement.of(channel, context.tables(), read);
    if (lone == null) {
      return false;
    }
    if (takesSequences()) {
      fillSequences(read, call::forOneStatement);
    }
    if (!lone.send(read, rejects, endsWithItsStatement(lone.table()))) {
      return false;
    }
    count = lone.count();
    deliver(lone.results());
    return true;
  }

  private boolean takesSequences() {
    return tree instanceof InsertTree && tree.table().hasSequence();
  }

  private void fillSequences(Page page, Supplier<Link> link) throws SQLException {
    Catalog catalog = context.tables().catalog();
    // Values taken from a table that stands in for a sequence would be given again after a
    // rollback.
    if (catalog.undoesSequences()) {
      replayable = null;
    }
    PageFitter.fillSequences(page, tree.table(), catalog, link, call.attempt());
  }

  private void deliver(List<@Nullable Object[]> rows) {
    if (!rows.isEmpty()) {
      RowDecoder decoder = new RowDecoder(call.link().wire(), tree.outputs(), call.attempt());
      rows.forEach(row -> results.add(decoder.toJava(row)));
    }
  }

  /** With {@code whole}, the call has nothing else to lose, so the page needs no savepoint. */
  private void send(
      Page page, KnownTable table, boolean alone, boolean sole, boolean whole, boolean more) {
    if (replayable != null) {
      replayable.add(page);
    }
    for (List<Page> due = List.of(page); ; ) {
      try {
        for (Page next : due) {
          flying =
              new Flight(
                  channel,
                  alone ? call.forOneStatement() : call.atomic(),
                  table,
                  next,
                  rejects,
                  sole,
                  whole ? () -> restart(table) : hopeful ? PageWriter::startOver : null);
          boolean goesOn = more && mayReadAhead(next);
          if (goesOn && hopeful && next.first() == 0 && !takesSequences()) {
            flying.stayOpen();
          }
          if (!flying.start() || !goesOn) {
            land();
          }
        }
        // Pages that came from a stream must not pile up.
        replayable = listed ? replayable : null;
        return;
      } catch (SQLException e) {
        due = afterDeadlock(failure(e), table, sole);
      }
    }
  }

  private static boolean startOver() {
    throw new StartOver();
  }

  private List<Page> afterDeadlock(RowsmithException failure, KnownTable table, boolean sole) {
    List<Page> pages = replayable;
    if (!(failure instanceof TransactionConflictException) || pages == null || tries++ == TRIES) {
      throw failure;
    }
    try {
      if (sole) {
        call.undo();
      } else if (!restart(table)) {
        throw failure;
      }
    } catch (SQLException e) {
      throw failure(e);
    }
    count = 0;
    results.reset();
    return pages;
  }

  /**
   * Undoes the whole call, which lets go of the table, and returns whether it is still as it was.
   */
  private boolean restart(KnownTable table) throws SQLException {
    call.undo();
    return !call.link().isLost()
        && context
            .tables()
            .held(call.atomic(), tree.table())
            .facts()
            .typesComment()
            .equals(table.facts().typesComment());
  }

  /** Whether nothing that runs while the next page is read can want the connection. */
  private boolean mayReadAhead(Page page) {
    if (call.link().isUnshared() && !call.joinsTransaction()) {
      return true;
    }
    return listed
        && !page.hasSql()
        && tree.table().columns().stream()
            .noneMatch(column -> column.onInsert() instanceof ValueSource.Supplied)
        && tree.inputs().toList().stream()
            .noneMatch(
                input ->
                    input.format() instanceof RowInput.FromObjects
                        || input.format() instanceof RowInput.FromEntities);
  }

  /**
   * Waits for the page that is on its way, if there is one. The user's code runs only then, when
   * the connection is free for it to use.
   */
  void land() throws SQLException {
    Flight flight = flying;
    flying = null;
    if (flight == null) {
      return;
    }
    flight.land();
    count += flight.count();
    if (results.isStreamed() || tree.options().listener() != null) {
      replayable = null;
    }
    long end = flight.page().position(flight.page().size() - 1) + 1;
    settle(flight.results(), end);
    if (tree.options().listener() != null) {
      tree.options().listener().accept(new PageDone(end, channel.lastRoute()));
    }
  }

  /** Lands the last page, given the number of rows that were read. */
  void finish(long rows) throws SQLException {
    land();
    channel.release();
    settle(List.of(), rows);
  }

  /** Hands over the results and the rejects up to a position. */
  private void settle(List<@Nullable Object[]> rows, long end) {
    boolean eachReports =
        tree instanceof InsertTree insert
            && insert.conflict() != null
            && insert.conflict().reportsSkipped();
    deliver(
        eachReports
            ? rejects.among(
                rows,
                end,
                () ->
                    tree.outputs().stream()
                        .map(
                            node ->
                                node.is(Op.OUTCOME)
                                    ? RowOutcome.REJECTED.name()
                                    : RowDecoder.ABSENT)
                        .toArray())
            : rows);
    rejects.settle(end);
  }

  private RowsmithException failure(SQLException cause) {
    return call.failure(cause);
  }

  private KnownTable recentFacts(Page page) throws SQLException {
    @Nullable Object[] row = page.rows().get(0);
    return context
        .tables()
        .recent(
            call::forOneStatement,
            tree.table(),
            table -> {
              boolean setsAny = false;
              for (ColumnModel column : table.model().columns()) {
                Object cell = row[column.index()];
                if (cell != Cell.UNSET
                    && !table.takesAsMapped(
                        column, Cell.isValue(cell) ? cell : null, call.attempt())) {
                  return false;
                }
                setsAny |= cell != Cell.UNSET;
              }
              // A row of defaults alone names a column, and so needs to know that column's default.
              return setsAny && page.weight() <= table.facts().maxStatementBytes();
            });
  }

  /** Holds the table now, so that undoing a later savepoint does not let go of it. */
  Link holdTable() {
    try {
      heldFacts(/* sole= */ false);
      return call.atomic();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Many-row routes depend on types and triggers, so they never rely on remembered facts. */
  private KnownTable heldFacts(boolean sole) throws SQLException {
    if (held == null) {
      held = context.tables().held(call.atomic(), tree.table());
      if (!sole) {
        held.requireUndo(call.attempt());
      }
    }
    return held;
  }

  /**
   * Whether nothing that could fail comes after the statement: no trigger's doing, no code of the
   * user's.
   */
  private boolean endsWithItsStatement(KnownTable table) {
    boolean safeResult =
        tree.outputs().isEmpty()
            || (!channel.write().contends()
                && !table.facts().mayRerunStatements()
                && results.isPlainValue()
                && tree.outputs().size() == 1
                && tree.outputs().get(0) instanceof Node.ColumnRef ref
                && ref.column().isIdentity()
                && ref.type().javaType() == Long.class
                && !results.isStreamed());
    return safeResult && tree.options().listener() == null && table.facts().altersRows() == null;
  }

  @Override
  public void close() {
    if (flying != null) {
      flying.abandon();
    }
    channel.close();
  }
}
