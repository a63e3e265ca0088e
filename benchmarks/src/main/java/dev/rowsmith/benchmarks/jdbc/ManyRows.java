package dev.rowsmith.benchmarks.jdbc;

import dev.rowsmith.benchmarks.contender.Keys;
import dev.rowsmith.benchmarks.workload.Item;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A statement with placeholders for a page of rows. It is prepared once for all the full pages, and
 * once for the rest.
 *
 * @param sql gives the text for a number of rows
 */
record ManyRows(Shape shape, IntFunction<String> sql, int pageSize, KeyReader reader)
    implements Way {

  static Way of(Shape shape, IntFunction<String> sql, int pageSize) {
    return new ManyRows(shape, sql, pageSize, KeyReader.NONE);
  }

  static Way insert(int pageSize, KeyReader reader) {
    String ending = reader == KeyReader.RETURNING ? " RETURNING id" : "";
    return new ManyRows(Shape.FRESH, rows -> Shape.FRESH.insert(rows) + ending, pageSize, reader);
  }

  @Override
  public Keys write(Connection connection, List<Item> rows) throws SQLException {
    long[] keys = reader.newArray(rows.size());
    int full = rows.size() - rows.size() % pageSize;
    send(connection, rows, 0, full, keys);
    send(connection, rows, full, rows.size(), keys);
    return Keys.of(keys);
  }

  private void send(Connection connection, List<Item> rows, int from, int to, long[] keys)
      throws SQLException {
    int size = Math.min(pageSize, to - from);
    if (size == 0) {
      return;
    }
    try (PreparedStatement statement = reader.prepare(connection, sql.apply(size))) {
      for (int start = from; start < to; start += size) {
        for (int i = 0; i < size; i++) {
          shape.bind(statement, i, rows.get(start + i));
        }
        reader.execute(statement, keys, start, size);
      }
    }
  }
}
