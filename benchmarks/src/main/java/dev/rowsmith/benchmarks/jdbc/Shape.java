package dev.rowsmith.benchmarks.jdbc;

import dev.rowsmith.benchmarks.workload.Item;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/** The columns that a statement takes from each row. */
enum Shape {
  /** All but the key. */
  FRESH("name", "email", "quantity", "price", "active", "stamp"),
  /** All, with the key last. */
  KEYED("name", "email", "quantity", "price", "active", "stamp", "id"),
  /** The column that an update sets, and the key. */
  CHANGE("quantity", "id");

  static final String UPDATE = "UPDATE item SET quantity = ? WHERE id = ?";

  private final String columns;
  private final int width;

  Shape(String... columns) {
    this.columns = String.join(", ", columns);
    this.width = columns.length;
  }

  /** The upsert clause of PostgreSQL and SQLite. */
  static String onConflict() {
    return " ON CONFLICT (id) DO UPDATE SET "
        + FRESH.columns.replaceAll("\\w+", "$0 = excluded.$0");
  }

  String columns() {
    return columns;
  }

  int width() {
    return width;
  }

  /** An insert, up to where its rows begin. */
  String insertInto() {
    return "INSERT INTO item (" + columns + ") ";
  }

  /** An insert with placeholders for so many rows. */
  String insert(int rows) {
    return insertInto() + values(rows);
  }

  String values(int rows) {
    String row = "(?" + ",?".repeat(width - 1) + ")";
    return "VALUES " + row + ("," + row).repeat(rows - 1);
  }

  /** Binds an item as a row of the statement. Its rows count from 0. */
  void bind(PreparedStatement statement, int row, Item item) throws SQLException {
    int before = row * width;
    if (this == CHANGE) {
      statement.setInt(before + 1, item.quantity());
    } else {
      statement.setString(before + 1, item.name());
      statement.setString(before + 2, item.email());
      statement.setInt(before + 3, item.quantity());
      statement.setDouble(before + 4, item.price());
      statement.setBoolean(before + 5, item.active());
      statement.setLong(before + 6, item.stamp());
    }
    if (this != FRESH) {
      statement.setLong(before + width, item.id());
    }
  }
}
