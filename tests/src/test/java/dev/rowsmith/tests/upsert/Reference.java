package dev.rowsmith.tests.upsert;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Writes rows one at a time with plain JDBC, into a twin of the table under test. Rows are maps
 * from columns to values.
 */
final class Reference {
  /**
   * What became of a row.
   *
   * @param values its name, email and score afterwards, if it was written
   */
  record Step(String outcome, List<Object> values) {
    static final String FAILED = "FAILED";

    boolean wrote() {
      return values != null;
    }
  }

  private final Connection connection;

  Reference(Connection connection) throws SQLException {
    this.connection = connection;
    connection.setAutoCommit(false);
  }

  interface Work {
    Step run() throws SQLException;
  }

  Step attempt(Work work) throws SQLException {
    Savepoint before = connection.setSavepoint();
    try {
      return work.run();
    } catch (SQLException e) {
      connection.rollback(before);
      return new Step(Step.FAILED, null);
    } finally {
      connection.releaseSavepoint(before);
    }
  }

  Step insert(Map<String, Object> row) throws SQLException {
    run(
        "INSERT INTO twin ("
            + String.join(", ", row.keySet())
            + ") VALUES (?"
            + ", ?".repeat(row.size() - 1)
            + ")",
        new ArrayList<>(row.values()));
    return new Step("INSERTED", find("name", row.get("name")));
  }

  Step update(String key, Object value, Map<String, Object> changes) throws SQLException {
    for (Map.Entry<String, Object> change : changes.entrySet()) {
      run(
          "UPDATE twin SET " + change.getKey() + " = ? WHERE " + key + " = ?",
          Arrays.asList(change.getValue(), value));
    }
    return new Step("UPDATED", find(key, value));
  }

  Step delete(Object id) throws SQLException {
    List<Object> before = find("id", id);
    run("DELETE FROM twin WHERE id = ?", List.of(id));
    return new Step("DELETED", before);
  }

  /** Null if there is no such row. */
  List<Object> find(String key, Object value) throws SQLException {
    if (value == null) {
      return null;
    }
    try (PreparedStatement statement =
        connection.prepareStatement("SELECT name, email, score FROM twin WHERE " + key + " = ?")) {
      statement.setObject(1, value);
      try (ResultSet row = statement.executeQuery()) {
        return row.next()
            ? Arrays.asList(row.getString(1), row.getString(2), row.getObject(3))
            : null;
      }
    }
  }

  void end(boolean keep) throws SQLException {
    if (keep) {
      connection.commit();
    } else {
      connection.rollback();
    }
  }

  private void run(String sql, List<Object> values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < values.size(); i++) {
        statement.setObject(i + 1, values.get(i));
      }
      statement.executeUpdate();
    }
  }
}
