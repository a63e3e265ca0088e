package dev.rowsmith.servers;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** Makes a schema for each scratch database, which is far cheaper than CREATE DATABASE. */
final class PostgresHost implements Host {
  private final String serverUrl;

  PostgresHost(String serverUrl) {
    this.serverUrl = serverUrl;
  }

  @Override
  public String create(String name) throws SQLException {
    execute("CREATE SCHEMA " + name);
    // All schemas share one database, so the application name is what tells their connections
    // apart.
    return Urls.withParams(serverUrl, "currentSchema=" + name + "&ApplicationName=" + name);
  }

  @Override
  public void drop(String name) throws SQLException {
    execute(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = '"
            + name
            + "'",
        "SET lock_timeout = '" + LOCK_TIMEOUT_SECONDS + "s'",
        "DROP SCHEMA IF EXISTS " + name + " CASCADE");
  }

  private void execute(String... commands) throws SQLException {
    try (Connection connection = DriverManager.getConnection(serverUrl);
        Statement statement = connection.createStatement()) {
      for (String command : commands) {
        statement.execute(command);
      }
    }
  }
}
