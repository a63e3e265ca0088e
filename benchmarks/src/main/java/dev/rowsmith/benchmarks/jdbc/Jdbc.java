package dev.rowsmith.benchmarks.jdbc;

import dev.rowsmith.benchmarks.contender.Client;
import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.contender.Keys;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** Makes a contender of a {@link Way}. Each has a connection of its own. */
final class Jdbc {
  private Jdbc() {}

  static Contender plain(Way way) {
    return contender("plain JDBC batch", Contender.Role.PLAIN_JDBC, "", way);
  }

  /** The driver's flags are written as {@code a=1&b=2}. */
  static Contender tuned(String name, String flags, Way way) {
    return contender(name, Contender.Role.TUNED_JDBC, flags, way);
  }

  private static Contender contender(String name, Contender.Role role, String flags, Way way) {
    return new Contender(
        name,
        role,
        (database, input) -> {
          Connection connection = DriverManager.getConnection(database.url(flags));
          connection.setAutoCommit(false);
          return new Client() {
            @Override
            public Keys write() throws SQLException {
              Keys keys = way.write(connection, input);
              connection.commit();
              return keys;
            }

            @Override
            public void close() throws SQLException {
              connection.close();
            }
          };
        });
  }
}
