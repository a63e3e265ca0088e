package dev.rowsmith.internal.mysql;

import dev.rowsmith.internal.jdbc.Fault;
import dev.rowsmith.internal.jdbc.Link;
import java.sql.SQLException;

/**
 * Reads MySQL's catalog without fixing a transaction's snapshot.
 *
 * <p>A transaction's first plain read decides which commits all its later reads can see. MySQL
 * keeps its catalog in InnoDB, so reading information_schema, SHOW COLUMNS or SHOW INDEX counts as
 * such a read. A rollback to a savepoint drops that snapshot again, but only if the savepoint was
 * set before the transaction first used a table.
 */
final class Snapshots {
  private Snapshots() {}

  /** Whether {@link #readAside} is sure to leave no snapshot behind. */
  static boolean canBeDropped(Link link) throws SQLException {
    if (link.connection().getAutoCommit()) {
      return true;
    }
    try {
      // It changes nothing and needs no right, but is refused once a transaction is under way.
      link.execute("SET session_track_gtids = @@session_track_gtids");
      return true;
    } catch (SQLException e) {
      if (link.wire().classify(e).type() != Fault.Type.OTHER) {
        throw e;
      }
      return false;
    }
  }

  /** Runs some reads, and drops the snapshot that they took if that is possible. */
  static <T> T readAside(Link link, Link.Work<T> reads) throws SQLException {
    if (link.connection().getAutoCommit()) {
      return reads.run();
    }
    link.execute("SAVEPOINT rowsmith_catalog");
    T result = reads.run();
    link.execute("ROLLBACK TO SAVEPOINT rowsmith_catalog");
    return result;
  }
}
