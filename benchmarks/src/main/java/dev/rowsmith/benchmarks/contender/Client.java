package dev.rowsmith.benchmarks.contender;

import java.sql.SQLException;

/** A contender that is connected, and holds its rows. */
public interface Client extends AutoCloseable {
  /** Writes all the rows in one transaction, and commits. Only this is timed. */
  Keys write() throws SQLException;

  @Override
  void close() throws SQLException;
}
