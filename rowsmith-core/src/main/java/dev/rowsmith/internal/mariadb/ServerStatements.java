package dev.rowsmith.internal.mariadb;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Has the server prepare a statement, whatever the URL says, so that a large one is parsed once and
 * its values go in binary. This is the only class that needs MariaDB's own driver.
 */
final class ServerStatements {
  private ServerStatements() {}

  /** Null if the connection is not that driver's. */
  static @Nullable PreparedStatement prepare(Connection connection, String sql)
      throws SQLException {
    if (!connection.isWrapperFor(org.mariadb.jdbc.Connection.class)) {
      return null;
    }
    return connection
        .unwrap(org.mariadb.jdbc.Connection.class)
        .prepareInternal(
            sql,
            java.sql.Statement.NO_GENERATED_KEYS,
            ResultSet.TYPE_FORWARD_ONLY,
            ResultSet.CONCUR_READ_ONLY,
            true);
  }
}
