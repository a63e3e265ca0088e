package dev.rowsmith.tests.chinook;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.tests.chinook.AlbumTable.ALBUM;
import static dev.rowsmith.tests.chinook.ArtistTable.ARTIST;
import static dev.rowsmith.tests.chinook.CustomerTable.CUSTOMER;
import static dev.rowsmith.tests.chinook.EmployeeTable.EMPLOYEE;
import static dev.rowsmith.tests.chinook.GenreTable.GENRE;
import static dev.rowsmith.tests.chinook.InvoiceLineTable.INVOICE_LINE;
import static dev.rowsmith.tests.chinook.InvoiceTable.INVOICE;
import static dev.rowsmith.tests.chinook.MediaTypeTable.MEDIA_TYPE;
import static dev.rowsmith.tests.chinook.PlaylistTable.PLAYLIST;
import static dev.rowsmith.tests.chinook.PlaylistTrackTable.PLAYLIST_TRACK;
import static dev.rowsmith.tests.chinook.TrackTable.TRACK;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rowsmith.Database;
import dev.rowsmith.Runner;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Table;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * The Chinook sample database by Luis Rocha: a music shop in 11 tables. The data is not part of
 * this repository, and a test that asks for it is skipped where it is missing.
 */
public final class Chinook {
  /** Every table, each after those that it refers to. */
  public static final List<Table<?>> TABLES =
      List.of(
          ARTIST,
          ALBUM,
          GENRE,
          MEDIA_TYPE,
          TRACK,
          PLAYLIST,
          PLAYLIST_TRACK,
          EMPLOYEE,
          CUSTOMER,
          INVOICE,
          INVOICE_LINE);

  private static final String PROPERTY = "rowsmith.chinook";

  private Chinook() {}

  /** Creates and fills all the tables, and returns the database. */
  public static Database load(TestDb t) {
    Database db = t.with(TABLES.toArray(Table<?>[]::new));
    db.transaction(tx -> TABLES.forEach(table -> copy(table, tx)));
    return db;
  }

  private static <E> void copy(Table<E> table, Runner runner) {
    runner.run(insert(table).tuples(table.columns(), original(table)));
  }

  /**
   * A table's rows in the published SQLite file, read by plain JDBC, in the order of their keys.
   */
  static List<List<Object>> original(Table<?> table) {
    // The file's names are ours in Pascal case, and SQLite ignores case.
    String sql = selectAll(table, name -> name.replace("_", ""));
    try (Connection connection =
        DriverManager.getConnection(
            "jdbc:sqlite:" + file("Chinook_Sqlite.sqlite").toUri() + "?mode=ro&immutable=1")) {
      return read(connection, sql);
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot read Chinook's " + table, e);
    }
  }

  /** Every key is within the first two columns. */
  static String selectAll(Table<?> table, UnaryOperator<String> spelling) {
    List<String> columns = table.columns().stream().map(Column::name).map(spelling).toList();
    return "SELECT %s FROM %s ORDER BY 1, 2"
        .formatted(String.join(", ", columns), spelling.apply(table.tableName()));
  }

  /** Gives each value as the Java type that the records use, whichever driver reads it. */
  static List<List<Object>> read(Connection connection, String sql) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql);
        ResultSet rows = statement.executeQuery()) {
      int width = rows.getMetaData().getColumnCount();
      List<List<Object>> all = new ArrayList<>();
      while (rows.next()) {
        List<Object> row = new ArrayList<>();
        for (int column = 1; column <= width; column++) {
          row.add(value(rows, column));
        }
        all.add(row);
      }
      return all;
    }
  }

  private static Object value(ResultSet row, int column) throws SQLException {
    Object value = row.getObject(column);
    if (value == null) {
      return null;
    }
    String type = row.getMetaData().getColumnTypeName(column).toUpperCase(Locale.ROOT);
    return switch (type) {
      case "NUMERIC", "DECIMAL" ->
          new BigDecimal(value.toString()).setScale(2, RoundingMode.UNNECESSARY);
      case "DATETIME", "TIMESTAMP" ->
          value instanceof String text
              ? LocalDateTime.parse(text.replace(' ', 'T'))
              : row.getObject(column, LocalDateTime.class);
      default -> value;
    };
  }

  /** One of the data's files. The calling test is skipped if it is missing. */
  static Path file(String name) {
    String named = System.getProperty(PROPERTY, "");
    Path root = Path.of(System.getProperty("rowsmith.root", ""));
    Path file =
        root.resolve(named.isBlank() ? "../shared/data/chinook" : named)
            .resolve(name)
            .toAbsolutePath()
            .normalize();
    assumeTrue(
        Files.isRegularFile(file),
        () -> file + " is missing. Set -D" + PROPERTY + " to the folder that has it.");
    return file;
  }
}
