package dev.rowsmith.tests.raw;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.raw;
import static dev.rowsmith.Sql.rawCondition;
import static dev.rowsmith.Sql.rawQuery;
import static dev.rowsmith.Sql.rawWrite;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Dialect;
import dev.rowsmith.Settings;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Param;
import dev.rowsmith.statement.Arguments;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What Rowsmith takes raw SQL to do, and the counts that it gives for it. */
class RawStatementsTest {
  private static final TransactionOptions READ_ONLY = TransactionOptions.defaults().readOnly();

  @DatabaseTest
  void readsRunInAReadOnlyTransaction(TestDb t) {
    Database db = People.load(t);
    List<String> common =
        List.of(
            "WITH a AS (SELECT id FROM user_account WHERE name <> 'delete') SELECT count(*) FROM a",
            "WITH a (n) AS (SELECT 1), b AS (SELECT replace('a', 'a', 'b') AS merge) SELECT merge FROM b",
            "/* update */ -- insert\nSELECT 1 AS " + t.quote("into"));
    List<String> own =
        t.pick(
            List.of(
                "EXPLAIN DELETE FROM user_account",
                "EXPLAIN (ANALYZE, COSTS false) SELECT 1",
                "WITH update AS MATERIALIZED (SELECT $$delete$$ AS delete) TABLE update",
                "WITH RECURSIVE r (a, b) AS (SELECT 1, 1 UNION ALL SELECT a + 1, b FROM r WHERE a < 3) CYCLE a, b SET c USING p SELECT a FROM r",
                "/* /* nested */ delete */ SHOW search_path"),
            List.of(
                "# delete\nSELECT 'it\\'s; delete'",
                "EXPLAIN FORMAT=JSON SELECT 1",
                "WITH a AS (SELECT insert('abc', 1, 1, 'x') AS s) SELECT s FROM a"),
            List.of(
                "PRAGMA main.user_version", "WITH [delete] AS (SELECT 1) SELECT * FROM [delete]"));
    for (List<String> queries : List.of(common, own)) {
      for (String sql : queries) {
        List<String> rows =
            db.inTransaction(READ_ONLY, tx -> tx.run(rawQuery(DataType.STRING, sql)));
        assertThat(rows).as(sql).isNotEmpty();
      }
    }
  }

  @DatabaseTest
  void writesInDisguiseAreRefusedInAReadOnlyTransaction(TestDb t) {
    Database db = People.load(t);
    for (String sql :
        t.pick(
            List.of(
                "SELECT * INTO copied FROM user_account",
                "EXPLAIN ANALYZE DELETE FROM mail",
                "WITH gone AS (DELETE FROM mail RETURNING id) SELECT count(*) FROM gone",
                "/* /* */ SELECT */ DELETE FROM mail",
                "SELECT 1; DELETE FROM mail"),
            List.of(
                "/*!999999 SELECT */ DELETE FROM mail",
                "/*! DELETE FROM mail WHERE id IN */ (SELECT 1)",
                "ANALYZE DELETE FROM mail",
                "CALL anything()"),
            List.of(
                "PRAGMA user_version = 3",
                "PRAGMA query_only(0)",
                "WITH a AS (SELECT 1) REPLACE INTO mail SELECT * FROM mail"))) {
      assertThatThrownBy(() -> db.transaction(READ_ONLY, tx -> tx.run(rawWrite(sql))))
          .as(sql)
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContaining("read-only");
    }
  }

  @DatabaseTest
  void countIsTheStatementsOwn(TestDb t) {
    People.load(t);
    Database db = t.closeLater(Database.open(t.url(), Settings.defaults().poolSize(1)));
    String comment = t.pick("/* a /* b */ c */", "# nightly\n", "-- nightly\n");
    assertThat(db.run(rawWrite(comment + "UPDATE user_account SET logins = 5"))).isEqualTo(4);
    assertThat(
            db.run(rawWrite("CREATE TABLE copied AS SELECT name FROM user_account WHERE id < 3")))
        .isEqualTo(t.pick(2L, 2L, 0L));
    assertThat(db.run(rawWrite("CREATE INDEX by_logins ON user_account (logins)"))).isZero();
    assertThat(db.run(rawWrite("SELECT id FROM user_account"))).isZero();
    assertThat(t.count("copied")).isEqualTo(2);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, SQLITE})
  void writeThatReturnsRowsIsCounted(TestDb t) {
    Database db = People.load(t);
    Param<Long> id = param("id", DataType.LONG);
    var remove = rawWrite("DELETE FROM mail WHERE user_id = ? RETURNING id", id);
    assertThat(db.run(remove.bind(id, 1L))).isEqualTo(2);
    assertThat(db.run(remove.batch(List.of(Arguments.of(id, 2L), Arguments.of(id, 3L))))).isOne();
    assertThat(t.count("mail")).isZero();
  }

  @DatabaseTest({MARIADB, MYSQL})
  void procedureGivesTheCountOfItsLastWrite(TestDb t) {
    Database db = People.load(t);
    db.run(
        rawWrite(
            "CREATE PROCEDURE bump(n int) BEGIN SELECT 1; UPDATE user_account SET logins = n; END"));
    assertThat(db.run(rawWrite("CALL bump(?)", 9))).isEqualTo(4);
    assertThat(People.logins(t)).containsOnly(9L);
  }

  @DatabaseTest(POSTGRESQL)
  void severalStatementsAddUpTheirCounts(TestDb t) {
    Database db = People.load(t);
    assertThat(db.run(rawWrite("DELETE FROM mail; UPDATE user_account SET logins = ?", 1)))
        .isEqualTo(7);
  }

  @DatabaseTest(SQLITE)
  void whatSqliteWouldPassOverIsRefused(TestDb t) {
    Database db = People.load(t);
    assertThatThrownBy(() -> db.run(rawWrite("DELETE FROM mail; DELETE FROM user_account")))
        .isInstanceOf(UnsupportedFeatureException.class);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> db.run(rawWrite("UPDATE mail SET city = :city WHERE id = ?", 1)));
    db.run(
        rawWrite(
            "CREATE TRIGGER wipe AFTER DELETE ON mail BEGIN SELECT 1; SELECT CASE WHEN 1 THEN 2 END; END; -- done"));
    assertThat(t.count("mail")).isEqualTo(3);
  }

  @DatabaseTest
  void hashIsAnOperatorOrACommentAsTheDatabaseHasIt(TestDb t) {
    Database db = People.load(t);
    var commented = select(USER.name).where(rawCondition("id = 1 # what?")).orderBy(USER.id);
    var exclusiveOr = select(raw(DataType.INT, "5 # ?", 1));
    if (t.isLike(MARIADB)) {
      assertThat(db.run(commented)).containsExactly("ada");
      assertThatIllegalArgumentException().isThrownBy(() -> db.run(exclusiveOr));
      db.run(update(USER).setRaw("logins = 1 # reset, as it's due\n, fullname = 'a\\',b'").all());
      assertThat(People.fullnames(t)).containsOnly("a',b");
    } else if (t.isLike(POSTGRESQL)) {
      assertThat(db.run(exclusiveOr)).containsExactly(4);
      assertThatIllegalArgumentException().isThrownBy(() -> db.run(commented));
    }
  }

  @Test
  void listThatDatabasesCutDifferentlyIsRefusedWhereItWouldBeMisread() {
    var update = update(USER).setRaw("logins = logins # 3, name = 'x'").all();
    assertThat(update.render(Dialect.POSTGRESQL).sql()).contains("\"name\" = ");
    assertThatIllegalArgumentException().isThrownBy(() -> update.render(Dialect.MARIADB));
  }

  @Test
  void whatNoDatabaseCouldRunFailsWhenItIsBuilt() {
    assertThatIllegalArgumentException().isThrownBy(() -> rawCondition("name = 'it\\'s ?'", 1));
    assertThatIllegalArgumentException().isThrownBy(() -> rawCondition("id = ? # what?", 1, 2, 3));
    assertThatIllegalArgumentException().isThrownBy(() -> delete(USER).all().hint(USER, "/* open"));
    assertThatIllegalArgumentException().isThrownBy(() -> delete(USER).all().prefix("?"));
  }

  @DatabaseTest
  void rowsWhoseSqlReadsTheTableThroughAViewSeeThoseBeforeThem(TestDb t) {
    Database db = t.with(USER);
    t.execute("CREATE VIEW tally AS SELECT count(*) AS n FROM user_account");
    var before = raw(DataType.INT, "(SELECT n FROM tally)");
    db.run(
        insert(USER)
            .rows(IntStream.range(0, 3).mapToObj(i -> USER.row().name("u" + i)))
            .set(USER.logins, before));
    assertThat(People.logins(t)).containsExactly(0L, 1L, 2L);
  }
}
