package dev.rowsmith.benchmarks.jdbc;

import dev.rowsmith.benchmarks.contender.Keys;
import dev.rowsmith.benchmarks.workload.Item;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;

/** PostgreSQL: an array for each column, which the statement turns into rows. */
record Unnest(Shape shape, String sql, int pageSize, KeyReader reader) implements Way {
  private static final String FRESH_ARRAYS =
      "?::varchar[], ?::varchar[], ?::int4[], ?::float8[], ?::bool[], ?::int8[]";

  /** Takes a statement that reads from a table named {@code source}. */
  static Way of(Shape shape, String sql, int pageSize, KeyReader reader) {
    String arrays =
        switch (shape) {
          case FRESH -> FRESH_ARRAYS;
          case KEYED -> FRESH_ARRAYS + ", ?::int8[]";
          case CHANGE -> "?::int4[], ?::int8[]";
        };
    // In a select list, unnest hands on its rows without first storing them, as it does in FROM.
    String source =
        "FROM (SELECT %s) AS source (%s)"
            .formatted(arrays.replaceAll("\\?[^,]+", "unnest($0)"), shape.columns());
    return new Unnest(shape, sql.replace("FROM source", source), pageSize, reader);
  }

  @Override
  public Keys write(Connection connection, List<Item> rows) throws SQLException {
    long[] keys = reader.newArray(rows.size());
    try (PreparedStatement statement = reader.prepare(connection, sql)) {
      int sent = 0;
      for (List<Item> page : Pages.of(rows, pageSize)) {
        bind(statement, page);
        reader.execute(statement, keys, sent, page.size());
        sent += page.size();
      }
    }
    return Keys.of(keys);
  }

  /** The driver sends arrays of these types in binary. */
  private void bind(PreparedStatement statement, List<Item> page) throws SQLException {
    int[] quantities = page.stream().mapToInt(Item::quantity).toArray();
    if (shape == Shape.CHANGE) {
      statement.setObject(1, quantities);
    } else {
      var names = new String[page.size()];
      var emails = new String[page.size()];
      var prices = new double[page.size()];
      var actives = new boolean[page.size()];
      var stamps = new long[page.size()];
      for (int i = 0; i < page.size(); i++) {
        Item item = page.get(i);
        names[i] = item.name();
        emails[i] = item.email();
        prices[i] = item.price();
        actives[i] = item.active();
        stamps[i] = item.stamp();
      }
      statement.setObject(1, names);
      statement.setObject(2, emails);
      statement.setObject(3, quantities);
      statement.setObject(4, prices);
      statement.setObject(5, actives);
      statement.setObject(6, stamps);
    }
    if (shape != Shape.FRESH) {
      statement.setObject(shape.width(), page.stream().mapToLong(Item::id).toArray());
    }
  }
}
