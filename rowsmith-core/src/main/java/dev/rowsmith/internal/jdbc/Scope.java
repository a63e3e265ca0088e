package dev.rowsmith.internal.jdbc;

import java.sql.SQLException;

/** Work that is kept or undone as a whole. Closing it undoes whatever was not committed. */
public sealed interface Scope extends AutoCloseable permits TransactionScope, SavepointScope {
  /** Starts a transaction, or a savepoint if one is open already. */
  static Scope open(Link link, TransactionMode mode, Attempt attempt) {
    link.lease().use();
    link.transaction().checkAlive(attempt);
    try {
      return link.inTransaction()
          ? new SavepointScope(link, attempt)
          : TransactionScope.begin(link, mode, attempt);
    } catch (SQLException e) {
      throw link.failure(attempt, e, null, null);
    }
  }

  void commit();

  @Override
  void close();
}
