package dev.rowsmith.tests.support;

import dev.rowsmith.Database;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.ScratchDatabase;
import dev.rowsmith.statement.Route;
import dev.rowsmith.table.Table;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * One test's empty database, with plain JDBC for setting it up and reading back what was stored.
 *
 * <p>Each helper uses a new connection, so it sees only what was committed.
 */
public final class TestDb implements AutoCloseable {
  private interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final ScratchDatabase scratch;
  private final Resources resources = new Resources();
  private Database database;

  /**
   * Creates a database that the caller closes, for where {@link DatabaseTest} cannot inject one.
   */
  public TestDb(Engine engine) {
    this(ScratchDatabase.create(engine));
  }

  /** Takes over a database, and drops it when it is closed. */
  public TestDb(ScratchDatabase scratch) {
    this.scratch = scratch;
  }

  /** Whether it has MySQL's driver, and so MySQL's dialect, whichever the server is. */
  public boolean isMySql() {
    return url().startsWith("jdbc:mysql:");
  }

  /** Rowsmith on the default URL. */
  public Database db() {
    if (database == null) {
      database = closeLater(Database.open(url()));
    }
    return database;
  }

  /** Creates the tables, and returns {@link #db()}. */
  public Database with(Table<?>... tables) {
    db().createTables(tables);
    return db();
  }

  /** The insert routes that this database has. */
  public List<Route> routes() {
    return pick(
        List.of(Route.values()),
        isMySql()
            ? List.of(Route.VALUES, Route.SINGLE_ROW)
            : List.of(Route.BATCH, Route.VALUES, Route.SINGLE_ROW),
        List.of(Route.VALUES, Route.SINGLE_ROW));
  }

  public Engine engine() {
    return scratch.engine();
  }

  public String url() {
    return scratch.url();
  }

  /** Returns the URL with further parameters, written as {@code a=1&b=2}. */
  public String url(String extraParams) {
    return scratch.url(extraParams);
  }

  /** Opens a connection, which is closed after the test if the test does not close it. */
  public Connection connect() {
    try {
      return closeLater(scratch.connect());
    } catch (SQLException e) {
      throw failure("connect", e);
    }
  }

  /** Runs the statements in order on one connection, committing each. */
  public void execute(String... sql) {
    String current = "connect";
    try (Connection connection = scratch.connect();
        Statement statement = connection.createStatement()) {
      for (String command : sql) {
        current = command;
        statement.execute(command);
      }
    } catch (SQLException e) {
      throw failure(current, e);
    }
  }

  /**
   * Returns every row. Integers of any width come as {@code Long}, the rest as the driver gives it.
   */
  public List<List<Object>> query(String sql) {
    return read(sql, TestDb::values);
  }

  /** Returns the first column, with values as in {@link #query}. */
  public List<Object> column(String sql) {
    return read(sql, row -> value(row, 1));
  }

  /** Returns the first column as the driver's text. */
  public List<String> strings(String sql) {
    return read(sql, row -> row.getString(1));
  }

  /** Returns the whole number in the first column of the only row. */
  public long number(String sql) {
    List<BigDecimal> numbers = read(sql, row -> row.getBigDecimal(1));
    if (numbers.size() != 1 || numbers.get(0) == null) {
      throw new AssertionError("Expected one number but got " + numbers + " from: " + sql);
    }
    return numbers.get(0).longValueExact();
  }

  /** Counts the rows of a table, given its unquoted name. */
  public long count(String table) {
    return number("SELECT count(*) FROM " + quote(table));
  }

  public String quote(String identifier) {
    String mark = pick("\"", "`", "\"");
    return mark + identifier.replace(mark, mark + mark) + mark;
  }

  /** Whether Rowsmith can do something on this engine. */
  public boolean has(Capability capability) {
    return capability.isOn(engine());
  }

  /** Plain SQL in this engine's spelling. */
  public Snippets sql() {
    return new Snippets(this);
  }

  /** The route that a plain insert of many rows takes. */
  public Route fastestRoute() {
    return usually(Route.VALUES)
        .on(Engine.POSTGRESQL, Route.COPY)
        .on(Engine.MARIADB, isMySql() ? Route.VALUES : Route.BATCH)
        .get();
  }

  /** Starts a choice by engine with the value that most engines take. */
  public <T> ByEngine<T> usually(T value) {
    return new ByEngine<>(engine(), value);
  }

  /** Returns the argument for this engine's {@linkplain Engine#family family}. */
  public <T> T pick(T postgresql, T mariadb, T sqlite) {
    return usually(postgresql).on(Engine.MARIADB, mariadb).on(Engine.SQLITE, sqlite).get();
  }

  /** Whether the engine is the given one, or is in its {@linkplain Engine#family family}. */
  public boolean isLike(Engine other) {
    return engine() == other || engine().family() == other;
  }

  /** Closes the resource after the test, newest first, before the database is dropped. */
  public <T extends AutoCloseable> T closeLater(T resource) {
    resources.add(resource);
    return resource;
  }

  @Override
  public void close() {
    try (scratch) {
      resources.close();
    }
  }

  private <T> List<T> read(String sql, RowReader<T> reader) {
    try (Connection connection = scratch.connect();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      var result = new ArrayList<T>();
      while (rows.next()) {
        result.add(reader.read(rows));
      }
      return result;
    } catch (SQLException e) {
      throw failure(sql, e);
    }
  }

  private static List<Object> values(ResultSet row) throws SQLException {
    int columns = row.getMetaData().getColumnCount();
    var values = new ArrayList<Object>();
    for (int column = 1; column <= columns; column++) {
      values.add(value(row, column));
    }
    return values;
  }

  private static Object value(ResultSet row, int column) throws SQLException {
    Object value = row.getObject(column);
    if (value instanceof Byte || value instanceof Short || value instanceof Integer) {
      return ((Number) value).longValue();
    }
    if (value instanceof BigInteger big && big.bitLength() < Long.SIZE) {
      return big.longValue();
    }
    return value;
  }

  private IllegalStateException failure(String what, SQLException cause) {
    return new IllegalStateException(
        engine() + " failed on [" + what + "]: " + cause.getMessage(), cause);
  }
}
