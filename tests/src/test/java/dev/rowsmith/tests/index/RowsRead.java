package dev.rowsmith.tests.index;

import dev.rowsmith.Database;
import dev.rowsmith.Transaction;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Consumer;

/** Counts the rows that MariaDB or MySQL fetches from its tables, by the session's counters. */
final class RowsRead {
  private RowsRead() {}

  static long by(Database db, Consumer<Transaction> work) {
    return db.inTransaction(
        tx -> {
          long first = soFar(tx);
          long before = soFar(tx);
          work.accept(tx);
          // Reading the counters moves them too.
          return soFar(tx) - before - (before - first);
        });
  }

  private static long soFar(Transaction tx) {
    try (Statement statement = tx.connection().createStatement();
        ResultSet rows = statement.executeQuery("SHOW SESSION STATUS LIKE 'Handler_read%'")) {
      long sum = 0;
      while (rows.next()) {
        sum += rows.getLong(2);
      }
      return sum;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
