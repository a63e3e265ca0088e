package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.support.Capability.ESCAPES_IN_NAMES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.Json;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Ways;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/** A value is stored as given or refused, whatever the column's real type. */
class ValuesTest {
  private static final OneColumn<String> TEXT = OneColumn.mapped(DataType.STRING, String.class);
  private static final OneColumn<Long> LONG = OneColumn.mapped(DataType.LONG, Long.class);
  private static final OneColumn<Double> DOUBLE = OneColumn.mapped(DataType.DOUBLE, Double.class);
  private static final OneColumn<BigDecimal> DECIMAL =
      OneColumn.mapped(DataType.DECIMAL, BigDecimal.class);
  private static final OneColumn<Json> JSON = OneColumn.mapped(DataType.JSON, Json.class);
  private static final OneColumn<LocalDateTime> TIME =
      OneColumn.mapped(DataType.LOCAL_DATE_TIME, LocalDateTime.class);

  @DatabaseTest
  void awkwardTextInAwkwardlyNamedColumnsIsUnchanged(TestDb t) {
    List<String> names =
        t.has(ESCAPES_IN_NAMES)
            ? List.of("order", "a\"b", "c`d", "why?", "it's", "x\\", "{fn y}", "é;--")
            : List.of("order", "a\"b", "c`d", "why?", "it's", "x\\y", "fn y}", "é;--");
    TableSpec spec =
        TableSpec.named("se\"le`ct ?'")
            .column(ColumnSpec.of("group", DataType.LONG).identity())
            .primaryKey("group");
    for (String name : names) {
      spec = spec.column(ColumnSpec.of(name, DataType.STRING));
    }
    DynamicTable table = DynamicTable.of(spec);
    Database db = t.with(table);
    List<Object> row = List.of("\t", "a\r\nb", "\\", "\\N", "'\"", "? $1", "😀", "\\.\n");
    Insert<Tuple> rows = insert(table).tuples(table.columns().subList(1, 9), List.of(row, row));
    Ways.of(db, rows).forEach(db::run);
    Ways.returning(db, rows, table).forEach(db::run);
    assertThat(t.query("SELECT * FROM " + t.quote(table.tableName())))
        .hasSizeGreaterThan(8)
        .allSatisfy(stored -> assertThat(stored.subList(1, 9)).isEqualTo(row));
  }

  @DatabaseTest
  void nulCharacterIsStoredOrNamed(TestDb t) {
    t.with(TEXT.table());
    if (t.engine() == POSTGRESQL) {
      TEXT.assertRefuses(t, "a", "a\0b");
      JSON.over(t, "jsonb").assertRefuses(t, Json.of("\"\\\\u0000\""), Json.of("\"\\u0000\""));
    } else {
      TEXT.assertStores(t, "a\0b", "a\0b");
    }
  }

  @DatabaseTest
  void halfASurrogatePairIsRefusedAndAWholeOneCountsOnce(TestDb t) {
    TEXT.over(t, "varchar(2)" + t.pick("", " CHARACTER SET utf8mb4", ""))
        .assertStores(t, "😀😀", "😀😀");
    TEXT.assertRefuses(t, "a", "😀".substring(0, 1));
  }

  @DatabaseTest
  void sqlNullAndJsonNullStayDistinct(TestDb t) {
    Database db = t.with(JSON.table());
    for (Insert<Tuple> way : Ways.of(db, JSON.inserting(Arrays.asList(null, Json.NULL)))) {
      db.run(way);
      assertThat(t.strings("SELECT v FROM one")).containsExactlyInAnyOrder(null, "null");
      t.execute("DELETE FROM one");
    }
  }

  @DatabaseTest
  void numbersGoIntoOtherNumericTypesWhereNothingIsLost(TestDb t) {
    LONG.over(t, "double precision").assertStores(t, 42L, t.pick("42", "42", "42.0"));
    LONG.assertRefuses(t, 1L, (1L << 53) + 1);
    LONG.over(t, "decimal(5, 0)").assertStores(t, 42L, "42");
    LONG.assertRefuses(t, 1L, 100_000L);
    DOUBLE.over(t, "decimal(5, 2)").assertStores(t, 0.125, "0.13");
    LONG.over(t, "varchar(20)").assertStores(t, Long.MAX_VALUE, Long.toString(Long.MAX_VALUE));
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void narrowerColumnRefusesWhatItCannotHold(TestDb t) {
    LONG.over(t, "smallint").assertStores(t, -32_768L, "-32768");
    LONG.assertRefuses(t, 1L, 32_768L);
    DOUBLE.over(t, "int").assertRefuses(t, 1.0, 1.5);
    DECIMAL.over(t, "int").assertRefuses(t, BigDecimal.ONE, new BigDecimal("1.5"));
    DOUBLE.over(t, "float4").assertRefuses(t, 0.5, 0.1234567890123);
  }

  @DatabaseTest
  void decimalsRoundHalfUpToTheRealScale(TestDb t) {
    DECIMAL.over(t, "decimal(4, 2)").assertStores(t, new BigDecimal("-1.005"), "-1.01");
    DECIMAL.assertRefuses(t, BigDecimal.ONE, new BigDecimal("99.995"));
    DECIMAL.assertRefuses(t, BigDecimal.ONE, new BigDecimal("1E+999999999"));
  }

  @DatabaseTest
  void timesRoundHalfUpToTheRealPrecision(TestDb t) {
    TIME.over(t, t.pick("timestamp(0)", "datetime", "DATETIME(0)"))
        .assertStores(t, LocalDateTime.parse("1999-12-31T23:59:59.5"), "2000-01-01 00:00:00");
    TIME.assertRefuses(
        t, LocalDateTime.of(2000, 1, 1, 0, 0), LocalDateTime.parse("9999-12-31T23:59:59.5"));
    TIME.assertRefuses(t, LocalDateTime.of(2000, 1, 1, 0, 0), LocalDateTime.of(0, 1, 1, 0, 0));
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void timeOfDayIsNotDroppedIntoADateColumn(TestDb t) {
    TIME.over(t, "date");
    assertThatThrownBy(
            () -> t.db().run(TIME.inserting(List.of(LocalDateTime.of(2000, 1, 1, 12, 0)))))
        .isInstanceOf(MappingException.class);
    assertThat(t.count("one")).isZero();
  }

  @DatabaseTest
  void notANumberIsStoredOrNamed(TestDb t) {
    t.with(DOUBLE.table());
    if (t.engine() == POSTGRESQL) {
      DOUBLE.assertStores(t, Double.NaN, "NaN");
    } else {
      DOUBLE.assertRefuses(t, 1.0, Double.NaN);
    }
  }

  @DatabaseTest
  void uuidAndJsonGoIntoPlainText(TestDb t) {
    UUID uuid = new UUID(1, 2);
    OneColumn.mapped(DataType.UUID, UUID.class)
        .over(t, "varchar(40)")
        .assertStores(t, uuid, uuid.toString());
    JSON.over(t, "text").assertStores(t, Json.of("{\"b\":  1}"), "{\"b\":  1}");
  }

  @DatabaseTest(POSTGRESQL)
  void postgresTypesOfItsOwnAreFilledFromText(TestDb t) {
    t.execute(
        "CREATE DOMAIN code AS varchar(3) NOT NULL",
        "CREATE DOMAIN inner_code AS code",
        "CREATE TYPE size AS ENUM ('S', 'M')");
    TEXT.over(t, "inet").assertStores(t, "192.0.2.0/24", "192.0.2.0/24");
    TEXT.over(t, "size").assertStores(t, "M", "M");
    TEXT.over(t, "char(3)").assertStores(t, "a", "a");
    TEXT.over(t, "inner_code").assertStores(t, "abc", "abc");
    TEXT.over(t, "code").assertStores(t, "abc", "abc");
    TEXT.assertRefuses(t, "a", "abcd");
    TEXT.assertRefuses(t, "a", "abc ");
    OneColumn.mapped(DataType.STRING.array(String[]::new), String[].class)
        .over(t, "varchar(2)[]")
        .assertRefuses(t, new String[] {"ab"}, new String[] {"abc"});
    OneColumn.mapped(DataType.INSTANT, Instant.class)
        .over(t, "timestamp")
        .assertStores(t, Instant.EPOCH, "1970-01-01 00:00:00");
  }

  @DatabaseTest({MARIADB, MYSQL})
  void mariaDbRefusesWhatItWouldTrimPadOrReplace(TestDb t) {
    TEXT.over(t, "char(3)").assertRefuses(t, "a", "a ");
    TEXT.over(t, "tinytext").assertRefuses(t, "a", "a".repeat(255) + " ");
    TEXT.over(t, "varchar(5) CHARACTER SET latin1").assertRefuses(t, "é", "😀");
    TEXT.over(t, "enum('S', 'it''s')").assertStores(t, "it's", "it's");
    TEXT.assertRefuses(t, "S", "s");
    TEXT.assertRefuses(t, "S", "2");
    TEXT.over(t, "int").assertRefuses(t, "1", "1.5");
    LONG.over(t, "int unsigned").assertRefuses(t, 1L, -1L);
    OneColumn.mapped(DataType.BYTES, byte[].class)
        .over(t, "binary(2)")
        .assertRefuses(t, new byte[2], new byte[1]);
  }

  @DatabaseTest(SQLITE)
  void sqliteAffinityNeverRewritesAValue(TestDb t) {
    TEXT.over(t, "STRING").assertStores(t, "7", "7");
    for (String numeric : List.of("007", "1.0", "1e3", " 7")) {
      TEXT.assertRefuses(t, "a", numeric);
    }
    DECIMAL
        .over(t, "decimal")
        .assertRefuses(t, BigDecimal.ONE, new BigDecimal("123456789012345678901234567890"));
    DECIMAL.assertStores(t, new BigDecimal("9223372036854775807.0"), "9223372036854775807");
    DOUBLE.over(t, "TEXT").assertStores(t, 0.1 + 0.2, "0.30000000000000004");
    TEXT.over(t, "").assertStores(t, "007", "007");
  }

  @DatabaseTest(SQLITE)
  void strictTableKeepsAnyValueAndRefusesWrongTypes(TestDb t) {
    t.execute("CREATE TABLE one (v ANY) STRICT");
    TEXT.assertStores(t, "007", "007");
    t.execute("DROP TABLE one", "CREATE TABLE one (v INT) STRICT");
    DOUBLE.assertRefuses(t, 1.0, 1.5);
  }
}
