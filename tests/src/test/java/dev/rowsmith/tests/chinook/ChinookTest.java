package dev.rowsmith.tests.chinook;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.tuple;
import static dev.rowsmith.tests.chinook.EmployeeTable.EMPLOYEE;
import static dev.rowsmith.tests.chinook.InvoiceTable.INVOICE;
import static dev.rowsmith.tests.chinook.PlaylistTrackTable.PLAYLIST_TRACK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rowsmith.Database;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.MapOption;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Table;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

class ChinookTest {
  @DatabaseTest
  void everyValueReadsBackEqualThroughRowsmithAndPlainJdbc(TestDb t) throws SQLException {
    Database db = Chinook.load(t);

    assertEqualsOriginal(t);
    assertThat(Chinook.TABLES.stream().mapToLong(table -> t.count(table.tableName())).sum())
        .isEqualTo(15_607);
    assertThat(t.number("SELECT sum(milliseconds) FROM track")).isEqualTo(1_378_778_040);
    assertThat(db.run(select(INVOICE.total)).stream().reduce(BigDecimal.ZERO, BigDecimal::add))
        .isEqualTo(new BigDecimal("2328.60"));
    assertThat(
            t.number(
                """
        SELECT count(*) FROM track JOIN album USING (album_id) JOIN artist USING (artist_id)
        WHERE artist.name = 'Iron Maiden'
        """))
        .isEqualTo(213);
  }

  @DatabaseTest
  void entitiesCarryEveryValueToAnotherDatabase(TestDb t) throws SQLException {
    Database source = Chinook.load(t.closeLater(new TestDb(Engine.SQLITE)));
    Database target = t.with(Chinook.TABLES.toArray(Table<?>[]::new));

    Chinook.TABLES.forEach(table -> copyEntities(table, source, target));

    assertEqualsOriginal(t);
  }

  @DatabaseTest
  void parsedJsonLoadsAsMaps(TestDb t) throws IOException {
    Map<String, List<Map<String, Object>>> json =
        new ObjectMapper()
            .readValue(Chinook.file("ChinookData.json").toFile(), new TypeReference<>() {});
    Database db = t.with(Chinook.TABLES.toArray(Table<?>[]::new));

    for (Table<?> table : Chinook.TABLES) {
      List<Map<String, Object>> rows =
          snakeCaseKeys(json).get(table.tableName()).stream()
              .map(ChinookTest::snakeCaseKeys)
              .toList();
      db.run(insert(table).maps(rows, MapOption.BY_COLUMN_NAME));

      assertThat(selectAll(db, table).stream().map(ChinookTest::asJsonValues).toList())
          .as("%s", table)
          .hasSameSizeAs(rows)
          .allMatch(
              rows.stream().map(row -> inColumnOrder(table, row)).collect(Collectors.toSet())
                  ::contains);
    }
  }

  @DatabaseTest
  void foreignKeysHold(TestDb t) {
    Database db = Chinook.load(t);

    assertThatThrownBy(() -> db.run(insert(PLAYLIST_TRACK).entity(new PlaylistTrack(1, 9999))))
        .isInstanceOf(ForeignKeyViolationException.class);
    assertThatThrownBy(() -> db.run(delete(EMPLOYEE).where(EMPLOYEE.employeeId.eq(1))))
        .isInstanceOf(ForeignKeyViolationException.class);
  }

  private static <E> void copyEntities(Table<E> table, Database source, Database target) {
    List<E> entities = source.run(select(table).orderBy(table.columns().get(0)));
    assertThat(target.run(insert(table).entities(entities).returning(table))).isEqualTo(entities);
  }

  private static void assertEqualsOriginal(TestDb t) throws SQLException {
    Connection connection = t.connect();
    for (Table<?> table : Chinook.TABLES) {
      List<List<Object>> original = Chinook.original(table);
      assertSameRows(table + " through Rowsmith", selectAll(t.db(), table), original);
      assertSameRows(
          table + " through JDBC",
          Chinook.read(connection, Chinook.selectAll(table, t::quote)),
          original);
    }
  }

  /** Row by row, so that a failure shows one row and not thousands. */
  private static void assertSameRows(
      String what, List<List<Object>> actual, List<List<Object>> expected) {
    assertThat(actual.size()).as(what).isPositive().isEqualTo(expected.size());
    for (int i = 0; i < expected.size(); i++) {
      assertThat(actual.get(i)).as("%s, row %d", what, i).isEqualTo(expected.get(i));
    }
  }

  private static List<List<Object>> selectAll(Database db, Table<?> table) {
    Column<?, ?>[] columns = table.columns().toArray(Column<?, ?>[]::new);
    Selectable<Tuple> all = tuple(columns[0], Arrays.copyOfRange(columns, 1, columns.length));
    return db.run(select(all.map(Tuple::values)).orderBy(columns[0], columns[1]));
  }

  private static <V> Map<String, V> snakeCaseKeys(Map<String, V> map) {
    Map<String, V> renamed = new HashMap<>();
    map.forEach(
        (key, value) ->
            renamed.put(key.replaceAll("(?<=.)(?=[A-Z])", "_").toLowerCase(Locale.ROOT), value));
    return renamed;
  }

  private static List<Object> inColumnOrder(Table<?> table, Map<String, Object> row) {
    return table.columns().stream().map(column -> row.get(column.name())).toList();
  }

  private static List<Object> asJsonValues(List<Object> row) {
    return row.stream().map(ChinookTest::asJsonValue).toList();
  }

  private static Object asJsonValue(Object value) {
    if (value instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }
    return value instanceof BigDecimal decimal ? Double.valueOf(decimal.doubleValue()) : value;
  }
}
