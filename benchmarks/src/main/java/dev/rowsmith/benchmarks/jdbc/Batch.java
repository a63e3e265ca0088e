package dev.rowsmith.benchmarks.jdbc;

import dev.rowsmith.benchmarks.contender.Keys;
import dev.rowsmith.benchmarks.workload.Item;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** The driver's batch of a one-row statement. */
final class Batch {
  private Batch() {}

  static Way of(Shape shape, String sql, int pageSize) {
    return (connection, rows) -> {
      try (PreparedStatement statement = connection.prepareStatement(sql)) {
        for (List<Item> page : Pages.of(rows, pageSize)) {
          send(statement, shape, page);
        }
      }
      return Keys.none();
    };
  }

  static Way insertWithGeneratedKeys() {
    String sql = Shape.FRESH.insert(1);
    return (connection, rows) -> {
      var keys = new long[rows.size()];
      try (PreparedStatement statement = connection.prepareStatement(sql, new String[] {"id"})) {
        send(statement, Shape.FRESH, rows);
        try (ResultSet generated = statement.getGeneratedKeys()) {
          for (int i = 0; generated.next(); i++) {
            keys[i] = generated.getLong(1);
          }
        }
      }
      return Keys.of(keys);
    };
  }

  private static void send(PreparedStatement statement, Shape shape, List<Item> rows)
      throws SQLException {
    for (Item item : rows) {
      shape.bind(statement, 0, item);
      statement.addBatch();
    }
    statement.executeBatch();
  }
}
