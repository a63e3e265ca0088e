package dev.rowsmith.internal.mysql;

import java.sql.Connection;
import java.sql.SQLException;

/** Tells apart the two servers that MySQL's driver talks to. */
final class Servers {
  private Servers() {}

  /** Whether the server is MariaDB. The driver knows without asking it. */
  static boolean isMariaDb(Connection connection) throws SQLException {
    return connection.getMetaData().getDatabaseProductVersion().contains("MariaDB");
  }
}
