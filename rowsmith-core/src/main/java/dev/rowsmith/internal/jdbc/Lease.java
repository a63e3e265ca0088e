package dev.rowsmith.internal.jdbc;

import dev.rowsmith.internal.tree.Node;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A borrowed connection: what Rowsmith sets and keeps on it, and how it goes back. */
final class Lease {
  private final ConnectionSource source;
  private final Connection connection;
  private final Wire wire;
  private final @Nullable Shelf shelf;
  private final @Nullable Overrides overrides;
  private final Wire.Undo restore;
  private boolean handedOver;
  private boolean broken;
  private @Nullable Runnable beforeNextUse;

  /** A connection that is {@code joined} in the middle of a transaction cannot be readied. */
  Lease(ConnectionSource source, Connection connection, Wire wire, boolean joined)
      throws SQLException {
    this.source = source;
    this.connection = connection;
    this.wire = wire;
    this.shelf = source.shelf(connection, wire);
    this.overrides =
        shelf != null
            ? shelf.overrides
            : wire.overridesSettings() ? new Overrides(connection, wire) : null;
    this.restore =
        joined || (shelf != null && shelf.ready) ? Wire.Undo.NOTHING : wire.adopt(connection);
    if (shelf != null) {
      shelf.ready = restore.equals(Wire.Undo.NOTHING);
    }
  }

  boolean isUnshared() {
    return source.isUnshared();
  }

  /** Says what must be done before anything else is sent, if anything. */
  void beforeNextUse(@Nullable Runnable step) {
    beforeNextUse = step;
  }

  /** Says that the connection is about to be used. */
  void use() {
    Runnable step = beforeNextUse;
    if (step != null) {
      beforeNextUse = null;
      step.run();
    }
  }

  /** Makes the settings that Rowsmith's statements need. */
  void override() throws SQLException {
    use();
    if (overrides != null) {
      overrides.apply();
    }
  }

  void handOver() {
    use();
    handedOver = true;
    if (shelf != null) {
      shelf.clear();
      Link.quietly(() -> wire.handOver(connection));
    }
    if (overrides != null) {
      overrides.putBack();
    }
  }

  <T> T handOverFor(Link.Work<T> work) throws SQLException {
    handOver();
    return overrides == null ? work.run() : overrides.without(work);
  }

  /** Says that a call is over, after which the user may use the connection if they have it. */
  void endCall() {
    if (overrides != null && (handedOver || source.isCallers())) {
      overrides.putBack();
    }
  }

  /** As {@link Link#take}. */
  PreparedStatement take(String sql, int rows, List<Node> outputs) throws SQLException {
    return shelf != null && !handedOver
        ? shelf.take(sql, rows, outputs)
        : wire.prepareForRows(connection, sql, rows, outputs);
  }

  void putBack(String sql, PreparedStatement statement, boolean succeeded) {
    Link.quietly(shelf == null ? statement::close : () -> shelf.putBack(sql, statement, succeeded));
  }

  boolean isClosed() {
    try {
      return connection.isClosed();
    } catch (SQLException e) {
      return true;
    }
  }

  /** Says that the connection must not be used again. */
  void markBroken() {
    broken = true;
  }

  /**
   * Closes the driver's own connection, whose transaction could not be ended in any other way. A
   * pool would switch auto-commit back on, and so commit what failed to roll back.
   */
  void destroy() {
    broken = true;
    Link.quietly(() -> connection.unwrap(Connection.class).close());
  }

  /** Drops the connection without a word to the server, and without waiting for one. */
  void abort() {
    broken = true;
    Link.quietly(() -> connection.unwrap(Connection.class).abort(Runnable::run));
  }

  void giveBack() {
    if (overrides != null && shelf == null) {
      overrides.putBack();
    }
    Link.quietly(restore);
    Link.quietly(broken ? () -> source.discard(connection) : () -> source.release(connection));
  }
}
