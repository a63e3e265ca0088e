package dev.rowsmith.internal.jdbc;

import dev.rowsmith.error.ConnectionException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.TransactionConflictException;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.statement.Route;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends statements on a connection while Rowsmith holds it. One thread uses it. The connection's
 * {@link Lease}, {@link TransactionState} and {@link Watch} are reached through it.
 */
public final class Link implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("dev.rowsmith");

  /** Reads the current row of a result. */
  @FunctionalInterface
  public interface RowMapper<T> {
    T map(ResultSet row) throws SQLException;
  }

  /** Runs a statement. */
  @FunctionalInterface
  public interface Use<T> {
    T apply(PreparedStatement statement) throws SQLException;
  }

  /** Sends something. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws SQLException;
  }

  private final Connection connection;
  private final Wire wire;
  private final WriterQueue writers;
  private final TransactionState transaction;
  private final Lease lease;
  private final Watch watch = new Watch();
  private boolean hasTurn;
  private int hookDepth;
  private long writes;
  private WriteWatcher watcher = WriteWatcher.NONE;

  private Link(ConnectionSource source, Connection connection, Wire wire, WriterQueue writers)
      throws SQLException {
    this.connection = connection;
    this.wire = wire;
    this.writers = writers;
    this.transaction = new TransactionState(source, connection.getAutoCommit());
    this.lease = new Lease(source, connection, wire, transaction.isJoined());
  }

  public static Link open(ConnectionSource source, Wire wire, WriterQueue writers)
      throws SQLException {
    Connection connection = source.acquire();
    try {
      return new Link(source, connection, wire, writers);
    } catch (SQLException | RuntimeException e) {
      quietly(() -> source.release(connection));
      throw e;
    }
  }

  public Connection connection() {
    return connection;
  }

  /** The connection, for the user's own SQL, which may change its settings. */
  public Connection handOver() {
    lease.handOver();
    return connection;
  }

  /** As {@link #handOver}, for SQL of the user's that Rowsmith sends. */
  public <T> T handOverFor(Work<T> work) throws SQLException {
    return lease.handOverFor(work);
  }

  public Wire wire() {
    return wire;
  }

  Lease lease() {
    return lease;
  }

  TransactionState transaction() {
    return transaction;
  }

  Watch watch() {
    return watch;
  }

  public WriteWatcher watcher() {
    return watcher;
  }

  public void watchWith(WriteWatcher other) {
    watcher = other;
  }

  /** Notes that a statement which may write is about to run, or that the user may send one. */
  public void noteWrite() {
    writes++;
  }

  /** How often {@link #noteWrite} has been called. */
  public long writes() {
    return writes;
  }

  /** How many hooks are running on it, one inside another. */
  public int hookDepth() {
    return hookDepth;
  }

  public <T> T inHook(Supplier<T> hook) {
    hookDepth++;
    try {
      return hook.get();
    } finally {
      hookDepth--;
    }
  }

  /** Whether the user has no way to the connection but through Rowsmith. */
  public boolean isUnshared() {
    return lease.isUnshared();
  }

  public boolean inTransaction() {
    return transaction.isOpen();
  }

  /** Whether the whole transaction is gone, or cannot be trusted. */
  public boolean isLost() {
    return transaction.isLost();
  }

  /** Throws if the transaction was lost with its connection. */
  public void checkConnected(Attempt attempt) {
    transaction.checkConnected(attempt);
  }

  public void afterCommit(Runnable action) {
    transaction.afterCommit(action);
  }

  /** Waits in line to write, on a database that takes one writer at a time. */
  public void awaitTurn() {
    if (wire.hasOneWriter() && !transaction.isJoined() && !hasTurn) {
      hasTurn = writers.enter(watch.nanosLeft());
    }
  }

  /** Notes SQL that is about to be sent, for the log and for an error. */
  public void sending(String sql) {
    watch.sending(sql);
    if (!watch.isAside()) {
      transaction.sending();
    }
  }

  /** Throws if the call's time is up, or its thread was interrupted. */
  public void checkTime() {
    watch.check();
  }

  /** Notes the route of the rows that are about to be sent. */
  public void taking(Route route) {
    watch.taking(route);
  }

  public @Nullable String lastSql() {
    return watch.lastSql();
  }

  public PreparedStatement prepare(String sql) throws SQLException {
    lease.override();
    sending(sql);
    return watch.started(wire.prepare(connection, sql));
  }

  /**
   * Prepares a statement that is likely to be run again. It must be given to {@link #putBack}.
   *
   * @param rows how many rows of values it has; 0 if its placeholders are not all plain values
   */
  public PreparedStatement take(String sql, int rows, List<Node> outputs) throws SQLException {
    lease.override();
    sending(sql);
    return watch.started(lease.take(sql, rows, outputs));
  }

  public void putBack(String sql, PreparedStatement statement, boolean succeeded) {
    lease.putBack(sql, statement, succeeded);
  }

  /** Runs a statement that {@link #take} gives. */
  public <T> T using(String sql, int rows, List<Node> outputs, Use<T> use) throws SQLException {
    PreparedStatement statement = take(sql, rows, outputs);
    boolean succeeded = false;
    try {
      T result = use.apply(statement);
      succeeded = true;
      return result;
    } finally {
      putBack(sql, statement, succeeded);
    }
  }

  /** Notes that a statement is about to be run again. */
  public void sending(String sql, PreparedStatement statement) throws SQLException {
    lease.override();
    sending(sql);
    watch.started(statement);
  }

  /** Prepares a statement, and binds its values. */
  public PreparedStatement prepare(Rendered sql) throws SQLException {
    PreparedStatement statement = prepare(sql.sql());
    try {
      bind(statement, 1, sql.binds());
      return statement;
    } catch (SQLException | RuntimeException e) {
      quietly(statement::close);
      throw e;
    }
  }

  /** Binds values from a placeholder on, and returns the next placeholder. */
  public int bind(PreparedStatement statement, int first, List<Node.Bind> binds)
      throws SQLException {
    int index = first;
    for (Node.Bind bind : binds) {
      wire.codec(bind.type()).bind(statement, index++, bind.stored());
    }
    return index;
  }

  /** Runs a statement of Rowsmith's own that has no values. */
  public void execute(String sql) throws SQLException {
    try (java.sql.Statement statement = connection.createStatement()) {
      watch.aside(
          () -> {
            sending(sql);
            return statement.execute(sql);
          });
    }
  }

  /** Runs a statement of Rowsmith's own that may well be run again. */
  public <T> T own(String sql, Use<T> use) throws SQLException {
    return watch.aside(() -> using(sql, 0, List.of(), use));
  }

  /** Runs a small query of Rowsmith's own. */
  public <T> List<T> query(String sql, RowMapper<T> mapper, @Nullable Object... arguments)
      throws SQLException {
    return query(sql, 0, mapper, arguments);
  }

  /**
   * As {@link #query(String, RowMapper, Object...)}, after passing over the results of so many
   * statements.
   */
  public <T> List<T> query(
      String sql, int skipped, RowMapper<T> mapper, @Nullable Object... arguments)
      throws SQLException {
    return own(
        sql,
        statement -> {
          for (int i = 0; i < arguments.length; i++) {
            statement.setObject(i + 1, arguments[i]);
          }
          statement.execute();
          for (int i = 0; i < skipped; i++) {
            statement.getMoreResults();
          }
          List<T> results = new ArrayList<>();
          try (ResultSet rows = statement.getResultSet()) {
            while (rows.next()) {
              results.add(mapper.map(rows));
            }
          }
          return results;
        });
  }

  public RowsmithException failure(Attempt attempt, SQLException cause) {
    return failure(attempt, cause, lastSql(), null);
  }

  public RowsmithException failure(
      Attempt attempt, SQLException cause, @Nullable String sql, @Nullable Long row) {
    Fault fault = wire.classify(cause);
    // A pool that has seen a connection fail closes it, and from then on gives no reason.
    if (fault.type() == Fault.Type.OTHER && lease.isClosed()) {
      fault = Fault.of(Fault.Type.CONNECTION);
    }
    if (fault.type() == Fault.Type.CONNECTION) {
      lease.markBroken();
      if (attempt.writes() && transaction.sentAlone()) {
        String target = attempt.table() == null ? "" : " to " + attempt.table();
        return Failures.unknownOutcome(
            attempt, "a write" + target + " that commits by itself", sql, cause);
      }
    }
    RowsmithException failure = Failures.translate(attempt, cause, fault, sql, row);
    if (failure instanceof TransactionConflictException || failure instanceof ConnectionException) {
      transaction.lose(failure);
    }
    return failure;
  }

  @Override
  public void close() {
    if (hasTurn) {
      writers.leave();
    }
    lease.giveBack();
    transaction.actions().run();
  }

  /**
   * For tidying up after the outcome is settled: a failure here must not be taken for the work's.
   */
  public static void quietly(Wire.Undo step) {
    try {
      step.run();
    } catch (SQLException e) {
      LOG.debug(
          "Could not tidy up a connection (SQLSTATE {}, error {}).",
          e.getSQLState(),
          e.getErrorCode());
    }
  }
}
