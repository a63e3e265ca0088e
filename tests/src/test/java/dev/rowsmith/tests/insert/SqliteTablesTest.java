package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.model.Item;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** SQLite tables that Rowsmith did not create. */
class SqliteTablesTest {
  @DatabaseTest(SQLITE)
  void keysOfEveryKindLineUp(TestDb t) {
    for (String definition :
        List.of(
            "(ID INTEGER PRIMARY KEY, Name TEXT, qty INT) STRICT",
            "(id INT PRIMARY KEY DEFAULT (random()), name TEXT, qty INT) WITHOUT ROWID",
            "(id INT PRIMARY KEY DEFAULT (random()), name TEXT, qty INT, rowid TEXT)",
            "(id INTEGER PRIMARY KEY DESC DEFAULT (random()), name TEXT, qty INT)")) {
      t.execute("DROP TABLE IF EXISTS item", "CREATE TABLE item " + definition);
      Items.assertEveryWayWorks(t, t.db());
    }
  }

  @DatabaseTest(SQLITE)
  void rowIdIgnoresItsDeclaredDefault(TestDb t) {
    t.execute("CREATE TABLE item (id INTEGER PRIMARY KEY DEFAULT 50, name TEXT, qty INT)");
    t.db().run(insert(ITEM).row(ITEM.row().name("a").id(3L)).row(ITEM.row().name("b")));
    assertThat(t.column("SELECT id FROM item ORDER BY name")).containsExactly(3L, 4L);
  }

  @DatabaseTest(SQLITE)
  void keysLineUpPastTheHighestRowId(TestDb t) {
    t.execute(
        "CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT, qty INT)",
        "INSERT INTO item VALUES (" + (Long.MAX_VALUE - 2) + ", 'top', -1)");
    assertThat(t.db().run(Items.inserting(50).returning(ITEM.id)))
        .isEqualTo(t.column("SELECT id FROM item WHERE qty >= 0 ORDER BY qty"));
  }

  @DatabaseTest(SQLITE)
  void callThatItselfTakesTheHighestRowIdLinesUp(TestDb t) {
    t.execute("CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT, qty INT)");
    var top =
        LongStream.range(0, 10)
            .mapToObj(i -> new Item(Long.MAX_VALUE - 9 + i, "top", (int) i - 10))
            .toList();
    Insert<Item> rows = insert(ITEM).entities(top).rows(Items.rows(20)).pageSize(10);
    for (Selectable<Long> key : List.of(ITEM.id, ITEM.id.plus(0L))) {
      assertThat(t.db().run(rows.returning(key)))
          .isEqualTo(t.column("SELECT id FROM item ORDER BY qty"));
      t.execute("DELETE FROM item");
    }
  }

  @DatabaseTest(SQLITE)
  void everySpellingOfADefaultAppliesToUnlikeRows(TestDb t) {
    OneColumn<String> one = OneColumn.mapped(DataType.STRING, String.class);
    for (String spelling :
        List.of(
            "word",
            "\"two words\"",
            "[in brackets]",
            "`it``s`",
            "'it''s ?'",
            "-1",
            "TRUE",
            "(1 + 2 -- sum\n)",
            "x'41'")) {
      one.over(t, "TEXT DEFAULT " + spelling);
      t.execute("INSERT INTO one DEFAULT VALUES");
      t.db().run(one.inserting(List.of("given")).defaultRow());
      List<String> stored = t.strings("SELECT v FROM one ORDER BY rowid");
      assertThat(stored).as(spelling).containsExactly(stored.get(0), "given", stored.get(0));
    }
  }

  @DatabaseTest(SQLITE)
  void conflictClauseThatIgnoresRowsGivesATrueCount(TestDb t) {
    t.execute(
        "CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT UNIQUE ON CONFLICT IGNORE, qty INT)");
    Insert<Item> repeating = Items.inserting(2).rows(Items.rows(3));
    assertThatThrownBy(() -> t.db().run(repeating.returning(ITEM.id)))
        .isInstanceOf(NotFoundException.class)
        .hasMessageContaining("rows[3]");
    assertThat(t.db().run(repeating)).isEqualTo(3).isEqualTo(t.count("item"));
  }

  @DatabaseTest(SQLITE)
  void conflictClauseThatReplacesRowsKeepsTheLast(TestDb t) {
    t.execute(
        "CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT UNIQUE ON CONFLICT REPLACE, qty INT)");
    assertThat(t.db().run(Items.inserting(3).set(ITEM.name, "a").returning(ITEM.qty)))
        .containsExactly(0, 1, 2);
    assertThat(t.column("SELECT qty FROM item")).containsExactly(2L);
  }

  @DatabaseTest(SQLITE)
  void conflictClausesThatStopHalfwayLeaveNothing(TestDb t) {
    for (String action : List.of("FAIL", "ROLLBACK")) {
      t.execute(
          "DROP TABLE IF EXISTS item",
          "CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT UNIQUE ON CONFLICT "
              + action
              + ", qty INT)");
      assertThatThrownBy(() -> t.db().run(Items.inserting(5).rows(Items.rows(1))))
          .isInstanceOf(UniqueViolationException.class);
      assertThat(t.count("item")).isZero();
      assertThat(t.db().run(Items.inserting(5))).isEqualTo(5);
    }
  }

  @DatabaseTest(SQLITE)
  void conflictClauseThatRollsBackFailsTheWholeTransaction(TestDb t) {
    t.execute(
        "CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT UNIQUE ON CONFLICT ROLLBACK, qty INT)");
    assertThatThrownBy(
            () ->
                t.db()
                    .transaction(
                        tx -> {
                          tx.run(Items.inserting(1));
                          assertThatThrownBy(() -> tx.run(Items.inserting(2)))
                              .isInstanceOf(UniqueViolationException.class);
                        }))
        .isInstanceOf(RowsmithException.class)
        .hasMessageContaining("ended the whole transaction");
    assertThat(t.count("item")).isZero();
  }

  @DatabaseTest(SQLITE)
  void viewWithATriggerCountsItsRows(TestDb t) {
    t.execute(
        "CREATE TABLE base (id INTEGER PRIMARY KEY, name TEXT, qty INT)",
        "CREATE VIEW item AS SELECT * FROM base",
        "CREATE TRIGGER adding INSTEAD OF INSERT ON item BEGIN INSERT INTO base VALUES (NEW.id, NEW.name, NEW.qty); END",
        "CREATE TRIGGER removing INSTEAD OF DELETE ON item BEGIN DELETE FROM base WHERE id = OLD.id; END");
    Items.assertEveryWayStores(t, t.db());
  }

  @DatabaseTest(SQLITE)
  void inMemoryDatabaseIsSharedByEveryCallAndThread() {
    try (Database db = Database.open("jdbc:sqlite::memory:")) {
      db.createTables(ITEM);
      IntStream.range(0, 8).parallel().forEach(i -> db.run(Items.inserting(10)));
      assertThat(db.run(select(count()).from(ITEM).one())).isEqualTo(80);
    }
  }
}
