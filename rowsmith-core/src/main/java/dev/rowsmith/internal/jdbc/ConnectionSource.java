package dev.rowsmith.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import javax.sql.DataSource;

/** Where connections come from. */
public interface ConnectionSource {
  Connection acquire() throws SQLException;

  void release(Connection connection) throws SQLException;

  /** Whether a connection with auto-commit off is in a transaction that someone else will end. */
  boolean isCallers();

  /** Whether the user has no way to a connection but through Rowsmith. */
  default boolean isUnshared() {
    return false;
  }

  static ConnectionSource borrowing(DataSource dataSource) {
    return new Borrowed(Objects.requireNonNull(dataSource, "dataSource"), false);
  }

  static ConnectionSource owning(DataSource pool) {
    return new Borrowed(pool, true);
  }

  static ConnectionSource using(Connection connection) {
    return new Lent(Objects.requireNonNull(connection, "connection"));
  }

  record Borrowed(DataSource dataSource, boolean isUnshared) implements ConnectionSource {
    @Override
    public Connection acquire() throws SQLException {
      return dataSource.getConnection();
    }

    @Override
    public void release(Connection connection) throws SQLException {
      connection.close();
    }

    @Override
    public boolean isCallers() {
      return false;
    }
  }

  record Lent(Connection connection) implements ConnectionSource {
    @Override
    public Connection acquire() {
      return connection;
    }

    @Override
    public void release(Connection released) {
      // It stays open for its owner.
    }

    @Override
    public boolean isCallers() {
      return true;
    }
  }
}
