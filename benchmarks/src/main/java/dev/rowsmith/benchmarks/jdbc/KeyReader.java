package dev.rowsmith.benchmarks.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Runs a statement that has been given a page of rows, and reads their keys. */
enum KeyReader {
  /** No keys are wanted. */
  NONE,
  /** The statement ends in {@code RETURNING id}. */
  RETURNING,
  /** MariaDB reports the first key. In its default lock mode, those of a statement have no gaps. */
  FROM_FIRST,
  /** SQLite reports the last key. It has one writer at a time, so there are no gaps. */
  FROM_LAST;

  long[] newArray(int rows) {
    return new long[this == NONE ? 0 : rows];
  }

  PreparedStatement prepare(Connection connection, String sql) throws SQLException {
    return this == FROM_FIRST
        ? connection.prepareStatement(sql, Statement.RETURN_GENERATED_KEYS)
        : connection.prepareStatement(sql);
  }

  /** Puts the page's keys in {@code keys}, starting at {@code from}. */
  void execute(PreparedStatement statement, long[] keys, int from, int rows) throws SQLException {
    switch (this) {
      case NONE -> statement.executeUpdate();
      case RETURNING -> {
        try (ResultSet returned = statement.executeQuery()) {
          for (int i = from; returned.next(); i++) {
            keys[i] = returned.getLong(1);
          }
        }
      }
      case FROM_FIRST -> {
        statement.executeUpdate();
        try (ResultSet first = statement.getGeneratedKeys()) {
          first.next();
          count(first.getLong(1), keys, from, rows);
        }
      }
      case FROM_LAST -> {
        statement.executeUpdate();
        try (Statement query = statement.getConnection().createStatement();
            ResultSet last = query.executeQuery("SELECT last_insert_rowid()")) {
          last.next();
          count(last.getLong(1) - rows + 1, keys, from, rows);
        }
      }
    }
  }

  private static void count(long first, long[] keys, int from, int rows) {
    for (int i = 0; i < rows; i++) {
      keys[from + i] = first + i;
    }
  }
}
