package dev.rowsmith.internal.jdbc;

import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Node;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How to talk to a database through its driver. */
public interface Wire {
  /** Puts something on a connection back as it was. */
  @FunctionalInterface
  interface Undo {
    Undo NOTHING = () -> {};

    void run() throws SQLException;
  }

  /** How a driver hands over a result that it does not hold whole. */
  enum Streaming {
    /** The connection takes other statements between its rows. */
    CURSOR,
    /** The driver reads the rest into memory if another statement is sent. */
    UNTIL_NEXT_STATEMENT,
    /** Row by row, for a fetch size of {@link Integer#MIN_VALUE}. Nothing else can be sent. */
    EXCLUSIVE
  }

  Codec codec(TypeModel<?> type);

  Fault classify(SQLException failure);

  /**
   * Which of a statement's rows a failure was at, from 0, or -1 if it does not say. It is only a
   * hint.
   */
  default int failingRow(SQLException failure) {
    return -1;
  }

  /** Whether the transaction takes no more statements after one has failed. */
  default boolean failureAbortsTransaction() {
    return false;
  }

  /** Readies a connection that was just borrowed. */
  default Undo adopt(Connection connection) throws SQLException {
    return Undo.NOTHING;
  }

  /**
   * Why a write in a transaction of the caller's, whose connection could not be readied, is unsafe;
   * else null.
   */
  default @Nullable String objectionToJoining(Link link, TableModel table, boolean onlyAdds)
      throws SQLException {
    return null;
  }

  /** Whether statements depend on settings of the session, which {@link #override} makes. */
  default boolean overridesSettings() {
    return false;
  }

  /** Makes those settings, which may be in the middle of a transaction. */
  default Undo override(Connection connection) throws SQLException {
    return Undo.NOTHING;
  }

  /** Starts a transaction, on a connection whose auto-commit was just switched off. */
  Undo begin(Link link, TransactionMode mode) throws SQLException;

  default void rollback(Connection connection) throws SQLException {
    connection.rollback();
  }

  default PreparedStatement prepare(Connection connection, String sql) throws SQLException {
    return connection.prepareStatement(sql);
  }

  /**
   * Prepares a statement that has so many rows of plain values, and may be run several times in one
   * call.
   */
  default PreparedStatement prepareForRows(
      Connection connection, String sql, int rows, List<Node> outputs) throws SQLException {
    return prepare(connection, sql);
  }

  /** Prepares a statement with plain values that is being run again and again. */
  default PreparedStatement prepareRecurring(Connection connection, String sql, List<Node> outputs)
      throws SQLException {
    return prepare(connection, sql);
  }

  /**
   * Whether a connection of Rowsmith's own pool gains by a {@link Shelf}. If so, it is readied for
   * one.
   */
  default boolean mayKeepStatements(Connection connection) throws SQLException {
    return false;
  }

  /**
   * Takes back, from a connection with a {@link Shelf}, any setting that would surprise the user's
   * JDBC.
   */
  default void handOver(Connection connection) throws SQLException {}

  /** Whether a batch of updates or deletes gives the count of each. */
  default boolean countsBatches(Connection connection) throws SQLException {
    return true;
  }

  /** Whether an update's count includes the rows that it matched and left as they were. */
  default boolean countsMatchedRows(Connection connection) throws SQLException {
    return true;
  }

  /** Stops what the connection is doing. It is called from another thread. */
  default void cancel(Connection connection, @Nullable PreparedStatement running)
      throws SQLException {
    if (running != null) {
      running.cancel();
    }
  }

  /**
   * Bounds any wait that {@link #cancel} does not end. For a server, that is the wait for an answer
   * that never comes. Giving up costs the connection, so a live server gets time to undo its work.
   */
  default Undo limitWaits(Connection connection, long millis) throws SQLException {
    int before = connection.getNetworkTimeout();
    int limit = (int) Math.min(2.0 * millis + 5_000, Integer.MAX_VALUE);
    if (before != 0 && before <= limit) {
      return Undo.NOTHING;
    }
    connection.setNetworkTimeout(Runnable::run, limit);
    return () -> connection.setNetworkTimeout(Runnable::run, before);
  }

  /** Whether the database takes one writer at a time. */
  default boolean hasOneWriter() {
    return false;
  }

  /** Whether all work must go through one connection that is never closed. */
  default boolean livesInOneConnection(String url) {
    return false;
  }

  /** Driver properties for the connections of a pool that Rowsmith opens. */
  default Map<String, String> poolProperties(String url) {
    return Map.of();
  }

  /**
   * Whether the driver may be shown a URL. It would quote a malformed one, password and all, in its
   * log or its exception.
   */
  default boolean isWellFormed(String url) {
    return true;
  }

  /**
   * A query that only reads, in a form whose rows are not changed by later writes on its
   * connection.
   */
  default String unaffectedByWrites(String query) {
    return query;
  }

  default Streaming streaming(Connection connection) throws SQLException {
    return Streaming.CURSOR;
  }

  /**
   * Whether a connection is of no more use once the heap has run out while the driver read rows.
   */
  default boolean losesItsPlaceWithoutMemory() {
    return false;
  }

  /** Whether a savepoint can be set while the rows that a write returns are still being read. */
  default boolean takesSavepointsMidWrite() {
    return true;
  }
}
