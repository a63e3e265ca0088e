package dev.rowsmith.servers;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a database on MariaDB or MySQL for each scratch database, with the server's default
 * character set.
 */
final class MariaDbHost implements Host {
  private static final int NO_SUCH_CONNECTION = 1094;

  private final String serverUrl;

  MariaDbHost(String serverUrl) {
    this.serverUrl = serverUrl;
  }

  @Override
  public String create(String name) throws SQLException {
    try (Connection connection = DriverManager.getConnection(serverUrl);
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE DATABASE " + name);
    }
    return serverUrl.replaceFirst("^(jdbc:\\w+://[^/?]*)[^?]*", "$1/" + name);
  }

  @Override
  public void drop(String name) throws SQLException {
    try (Connection connection = DriverManager.getConnection(serverUrl);
        Statement statement = connection.createStatement()) {
      for (long id : connectionsTo(name, statement)) {
        kill(id, statement);
      }
      statement.execute(
          "SET lock_wait_timeout = %d, innodb_lock_wait_timeout = %d"
              .formatted(LOCK_TIMEOUT_SECONDS, LOCK_TIMEOUT_SECONDS));
      statement.execute("DROP DATABASE IF EXISTS " + name);
    }
  }

  private static List<Long> connectionsTo(String name, Statement statement) throws SQLException {
    var ids = new ArrayList<Long>();
    try (ResultSet rows =
        statement.executeQuery(
            "SELECT id FROM information_schema.processlist WHERE db = '" + name + "'")) {
      while (rows.next()) {
        ids.add(rows.getLong(1));
      }
    }
    return ids;
  }

  private static void kill(long id, Statement statement) throws SQLException {
    try {
      statement.execute("KILL CONNECTION " + id);
    } catch (SQLException e) {
      // A connection that was just closed stays in the process list for a moment.
      if (e.getErrorCode() != NO_SUCH_CONNECTION) {
        throw e;
      }
    }
  }
}
