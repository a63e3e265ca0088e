package dev.rowsmith.internal.mysql;

import dev.rowsmith.internal.jdbc.Wire;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The session's settings under which statements mean what they do on the other databases. Without
 * them a write may cut a value or a time short, or take 0 for "generate a key"; a TIMESTAMP is in
 * the session's zone; and a recursive CTE stops after 1,000 steps.
 */
record MySqlSession(String mode, String zone, long steps) {
  /** ANSI hides a table's engine from its definition. The modes that it implies are kept. */
  private static final Set<String> UNWANTED =
      Set.of("ANSI", "TIME_TRUNCATE_FRACTIONAL", "EMPTY_STRING_IS_NULL", "SIMULTANEOUS_ASSIGNMENT");

  private static final String NO_ESCAPES = "NO_BACKSLASH_ESCAPES";
  private static final long ALL_STEPS = 4_294_967_295L;

  /** Makes the settings, and gives what puts the connection's own back. */
  static Wire.Undo override(Connection connection) throws SQLException {
    // Only these settings have no name that both servers know.
    boolean mariaDb = Servers.isMariaDb(connection);
    String depth = mariaDb ? "max_recursive_iterations" : "cte_max_recursion_depth";
    String added =
        "STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO" + (mariaDb ? ",TIME_ROUND_FRACTIONAL" : "");

    MySqlSession before = read(connection, depth);
    boolean escapes = !before.mode.contains(NO_ESCAPES) || driverEscapes(connection);
    String mode =
        Stream.concat(
                Stream.of(before.mode.split(",", -1))
                    .filter(part -> !part.isEmpty() && !UNWANTED.contains(part))
                    .filter(part -> !(escapes && part.equals(NO_ESCAPES))),
                Stream.of(added))
            .collect(Collectors.joining(","));
    new MySqlSession(mode, "+00:00", ALL_STEPS).write(connection, depth);
    return () -> before.write(connection, depth);
  }

  /**
   * The driver learns of NO_BACKSLASH_ESCAPES only as it connects. If the mode was set later, it
   * goes on doubling backslashes, and the server would store both.
   */
  private static boolean driverEscapes(Connection connection) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement("SELECT LENGTH(?)")) {
      statement.setString(1, "\\");
      try (ResultSet row = statement.executeQuery()) {
        return row.next() && row.getInt(1) > 1;
      }
    }
  }

  private static MySqlSession read(Connection connection, String depth) throws SQLException {
    try (PreparedStatement statement =
            connection.prepareStatement(
                "SELECT @@session.sql_mode, @@session.time_zone, @@session." + depth);
        ResultSet row = statement.executeQuery()) {
      row.next();
      return new MySqlSession(row.getString(1), row.getString(2), row.getLong(3));
    }
  }

  private void write(Connection connection, String depth) throws SQLException {
    try (PreparedStatement statement =
        connection.prepareStatement("SET SESSION sql_mode = ?, time_zone = ?, " + depth + " = ?")) {
      statement.setString(1, mode);
      statement.setString(2, zone);
      statement.setLong(3, steps);
      statement.execute();
    }
  }
}
