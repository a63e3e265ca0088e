package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.tests.insert.PartTable.PART;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.error.NotNullViolationException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Route;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.model.Item;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.Logins;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Ways;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** MariaDB and MySQL tables and sessions that Rowsmith did not set up. */
class MariaDbTablesTest {
  private static Database session(TestDb t, String settings) throws SQLException {
    Connection connection = t.connect();
    try (var statement = connection.createStatement()) {
      statement.execute("SET " + settings);
    }
    return Database.of(connection);
  }

  @DatabaseTest({MARIADB, MYSQL})
  void laxSqlModeChangesNoValue(TestDb t) throws SQLException {
    t.execute("CREATE TABLE item (" + Items.key(t) + ", name varchar(9), qty tinyint NOT NULL)");
    Database db = session(t, "sql_mode = ''");
    for (Route route : t.routes()) {
      Insert<Item> good = Items.inserting(2).via(route);
      assertThatThrownBy(() -> db.run(good.row(ITEM.row().name("a").qty(128))))
          .as("%s", route)
          .isInstanceOf(DataException.class)
          .hasMessageContaining("rows[2].qty");
      assertThatThrownBy(() -> db.run(good.row(ITEM.row().name("a").qty(null))))
          .isInstanceOf(NotNullViolationException.class);
    }
    assertThat(t.count("item")).isZero();
  }

  @DatabaseTest({MARIADB, MYSQL})
  void textSurvivesModesThatChangeQuoting(TestDb t) throws SQLException {
    t.with(ITEM);
    Database db = session(t, "sql_mode = 'ANSI,NO_BACKSLASH_ESCAPES'");
    for (Route route : t.routes()) {
      db.run(Items.inserting(2).set(ITEM.name, "\\'\"\\").via(route));
    }
    assertThat(t.strings("SELECT name FROM item"))
        .hasSize(2 * t.routes().size())
        .containsOnly("\\'\"\\");
  }

  @DatabaseTest({MARIADB, MYSQL})
  void keyZeroIsStoredAsZero(TestDb t) {
    Database db = t.with(ITEM);
    for (Insert<Item> way :
        Ways.of(db, insert(ITEM).entities(List.of(new Item(5L, "a", 1), new Item(0L, "b", 1))))) {
      db.run(way);
      assertThat(t.column("SELECT id FROM item ORDER BY name")).containsExactly(5L, 0L);
      t.execute("DELETE FROM item");
    }
  }

  @DatabaseTest({MARIADB, MYSQL})
  void keysLineUpWhenTheyRiseInSteps(TestDb t) throws SQLException {
    t.with(ITEM);
    Items.assertEveryWayWorks(
        t, session(t, "auto_increment_increment = 7, auto_increment_offset = 3"));
  }

  @DatabaseTest({MARIADB, MYSQL})
  void engineWithoutTransactionsTakesOneRowAtATime(TestDb t) {
    t.execute("CREATE TABLE item (" + Items.key(t) + ", name text, qty int) ENGINE = MyISAM");
    assertThatThrownBy(() -> t.db().run(Items.inserting(2)))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContaining("MyISAM");
    assertThatThrownBy(() -> t.db().explain(Items.inserting(2)))
        .isInstanceOf(UnsupportedFeatureException.class);
    assertThat(t.db().run(Items.inserting(1).returning(ITEM.id).one())).isEqualTo(1);
    assertThat(t.count("item")).isEqualTo(1);
  }

  @DatabaseTest({MARIADB, MYSQL})
  void timestampHoldsTheInstantWhateverTheSessionsZone(TestDb t) throws SQLException {
    OneColumn<Instant> one =
        OneColumn.mapped(DataType.INSTANT, Instant.class).over(t, "timestamp NULL");
    Database db = session(t, "time_zone = '+09:00'");
    Instant instant = Instant.ofEpochSecond(1_700_000_000);
    for (Route route : t.routes()) {
      db.run(one.inserting(List.of(instant, instant)).via(route));
    }
    assertThat(db.run(one.inserting(List.of(instant)).returning(one.v()))).containsExactly(instant);
    assertThat(t.number("SELECT DISTINCT unix_timestamp(v) FROM one")).isEqualTo(1_700_000_000);
    assertThat(db.run(select(one.v()))).hasSize(2 * t.routes().size() + 1).containsOnly(instant);
  }

  @DatabaseTest({MARIADB, MYSQL})
  void viewPassesRowsToItsTable(TestDb t) {
    t.execute(
        "CREATE TABLE base (" + Items.key(t) + ", name text, qty int)",
        "CREATE VIEW item AS SELECT * FROM base");
    Items.assertEveryWayWorks(t, t.db());
  }

  @DatabaseTest({MARIADB, MYSQL})
  void unsignedBigintTakesItsWholeRangeAsDecimals(TestDb t) {
    var one = OneColumn.mapped(DataType.DECIMAL, BigDecimal.class).over(t, "bigint unsigned");

    one.assertStores(t, new BigDecimal("18446744073709551615"), "18446744073709551615");
    one.assertStores(t, new BigDecimal("5.00"), "5");
    t.db().run(update(one.table()).set(one.v(), new BigDecimal("9223372036854775809")).all());
    assertThat(t.strings("SELECT v FROM one")).containsOnly("9223372036854775809");
    for (String bad : List.of("18446744073709551616", "-1", "0.5")) {
      one.assertRefuses(t, BigDecimal.ONE, new BigDecimal(bad));
    }
  }

  @DatabaseTest({MARIADB, MYSQL})
  void userWithFewRightsIsToldWhatRefersToATable(TestDb t) {
    t.with(ITEM);
    t.execute("CREATE TABLE label (item bigint, FOREIGN KEY (item) REFERENCES item (id))");
    Database db = Logins.with(t, "GRANT SELECT, DROP ON item TO %s", "GRANT SELECT ON label TO %s");

    assertThatThrownBy(() -> db.dropTables(ITEM))
        .isInstanceOf(ForeignKeyViolationException.class)
        .hasMessageContaining("label refers to item");
  }

  @DatabaseTest({MARIADB, MYSQL})
  void userWithFewRightsDeletesChildrenBeforeTheirParents(TestDb t) {
    List<Part> chain =
        LongStream.rangeClosed(1, 200)
            .mapToObj(id -> new Part(id, id == 1 ? null : id - 1))
            .collect(Collectors.toCollection(ArrayList::new));
    t.with(PART).run(insert(PART).entities(chain));
    Collections.reverse(chain);
    Database db = Logins.with(t, "GRANT SELECT, DELETE ON part TO %s");
    var write = delete(PART).entities(chain);

    assertThat(db.explain(write).toString()).contains("refers to itself");
    assertThat(db.run(write)).isEqualTo(200);
    assertThat(t.count("part")).isZero();
  }

  @DatabaseTest({MARIADB, MYSQL})
  void userWhoMayOnlyInsertStoresRows(TestDb t) {
    t.with(ITEM);
    Items.assertEveryWayStores(t, Logins.with(t, "GRANT INSERT ON item TO %s"));
  }

  @DatabaseTest(MARIADB)
  void columnComesBackForAUserWhoMayNotReadTheKey(TestDb t) {
    t.with(ITEM);
    Database db = Logins.with(t, "GRANT SELECT (name), INSERT ON item TO %s");
    assertThat(db.run(Items.inserting(30).returning(ITEM.name))).isEqualTo(Items.names(30));
  }

  @DatabaseTest(MARIADB)
  void strictnessSurvivesEmptyStringIsNull(TestDb t) throws SQLException {
    t.execute("CREATE TABLE item (" + Items.key(t) + ", name text, qty tinyint)");
    Database db = session(t, "sql_mode = 'EMPTY_STRING_IS_NULL'");
    assertThatThrownBy(() -> db.run(Items.inserting(1).set(ITEM.qty, 128)))
        .isInstanceOf(DataException.class);
  }

  @DatabaseTest(MARIADB)
  void emptyTextIsRefusedWhereItWouldBecomeNull(TestDb t) throws SQLException {
    t.execute("CREATE TABLE item (" + Items.key(t) + ", name text, qty int)");
    Database db = session(t, "sql_mode = 'EMPTY_STRING_IS_NULL'");
    assertThatThrownBy(() -> db.run(Items.inserting(1).set(ITEM.name, "")))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("rows[0].name");
    assertThat(t.count("item")).isZero();
  }

  @DatabaseTest({MARIADB, MYSQL})
  void changesThatCouldStopHalfwayAreRefusedWithoutTransactions(TestDb t) {
    t.execute(
        "CREATE TABLE item (" + Items.key(t) + ", name text, qty int) ENGINE = MyISAM",
        "INSERT INTO item VALUES (1, 'a', 1), (2, 'b', 2)");
    assertThatThrownBy(() -> t.db().run(update(ITEM).set(ITEM.qty, 0).all()))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContaining("MyISAM");
    assertThatThrownBy(() -> t.db().run(delete(ITEM).all()))
        .isInstanceOf(UnsupportedFeatureException.class);
    assertThat(t.db().run(update(ITEM).set(ITEM.qty, 9).where(ITEM.id.eq(2L)))).isEqualTo(1);
    assertThat(t.column("SELECT qty FROM item ORDER BY id")).containsExactly(1L, 9L);
  }
}
