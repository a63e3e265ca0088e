package dev.rowsmith.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.Engines;
import dev.rowsmith.servers.ScratchDatabase;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An empty database, with plain JDBC. Its SQL quotes names with double quotes everywhere. */
final class Scratch implements AutoCloseable {
  static final String ENGINES = "dev.rowsmith.cli.Scratch#engines";

  private final ScratchDatabase database;

  /** The calling test is skipped if this run leaves the engine out. */
  Scratch(Engine engine, String... statements) throws SQLException {
    assumeTrue(Engines.isSelected(engine), engine + " is left out of this run");
    database = ScratchDatabase.create(engine);
    execute(statements);
  }

  /** The engines of this run that the command reads, which MySQL is not among. */
  static Stream<Engine> engines() {
    return Stream.of(Engine.POSTGRESQL, Engine.MARIADB, Engine.SQLITE).filter(Engines::isSelected);
  }

  String url() {
    return database.url();
  }

  Connection connect() throws SQLException {
    Connection connection = database.connect();
    if (database.engine() == Engine.MARIADB) {
      new Jdbc(connection)
          .execute("SET sql_mode = 'ANSI_QUOTES,STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO'");
    }
    return connection;
  }

  void execute(String... statements) throws SQLException {
    try (Connection connection = connect()) {
      for (String statement : statements) {
        new Jdbc(connection).execute(statement);
      }
    }
  }

  /** The name of its schema, or on MariaDB of its database. */
  String name() throws SQLException {
    try (Connection connection = connect()) {
      return database.engine() == Engine.MARIADB ? connection.getCatalog() : connection.getSchema();
    }
  }

  /** A table's rows as the driver's text, sorted. */
  List<String> rows(String table) throws SQLException {
    try (Connection connection = connect()) {
      return rows(connection, table);
    }
  }

  static List<String> rows(Connection connection, String table) throws SQLException {
    return new Jdbc(connection)
        .query("SELECT * FROM " + Jdbc.quote(table, "\""), Scratch::describe).stream()
            .sorted()
            .toList();
  }

  private static String describe(ResultSet row) throws SQLException {
    Map<String, String> values = new TreeMap<>();
    for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
      Object value = row.getObject(i);
      values.put(
          row.getMetaData().getColumnName(i),
          value == null
              ? null
              : "<"
                  + (value instanceof byte[] bytes
                      ? HexFormat.of().formatHex(bytes)
                      : text(row, i, value))
                  + ">");
    }
    return values.toString();
  }

  /** The databases pad numbers and times differently. */
  private static String text(ResultSet row, int column, Object value) throws SQLException {
    if (value instanceof Number) {
      return new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
    }
    return value instanceof java.sql.Timestamp
        ? row.getString(column).replaceFirst("\\.0+$", "")
        : row.getString(column);
  }

  @Override
  public void close() {
    database.close();
  }
}
