package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Query;
import dev.rowsmith.tests.model.Item;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.Logins;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Ways;

/** Tables whose triggers drop, change or look at rows. */
class TriggersTest {
  private static void onPostgres(TestDb t, String timing, String body) {
    t.execute(
        "CREATE FUNCTION fire() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
            + body
            + "; RETURN NEW; END $$",
        "CREATE TRIGGER fire " + timing + " INSERT ON item FOR EACH ROW EXECUTE FUNCTION fire()");
  }

  private static Database droppingTheSecondRow(TestDb t) {
    Database db = t.with(ITEM);
    if (t.engine() == POSTGRESQL) {
      onPostgres(t, "BEFORE", "IF NEW.qty = 1 THEN RETURN NULL; END IF");
    } else {
      t.execute(
          "CREATE TRIGGER fire BEFORE INSERT ON item WHEN NEW.qty = 1 BEGIN SELECT RAISE(IGNORE); END");
    }
    return db;
  }

  @DatabaseTest({POSTGRESQL, SQLITE})
  void droppedRowIsNotCounted(TestDb t) {
    Database db = droppingTheSecondRow(t);
    for (Insert<Item> way : Ways.of(db, Items.inserting(3))) {
      assertThat(db.run(way)).isEqualTo(2);
      assertThat(t.column("SELECT qty FROM item ORDER BY id")).containsExactly(0L, 2L);
      t.execute("DELETE FROM item");
    }
  }

  @DatabaseTest({POSTGRESQL, SQLITE})
  void droppedRowFailsAnInsertThatReturnsKeys(TestDb t) {
    Database db = droppingTheSecondRow(t);
    for (Query<Long> way : Ways.returning(db, Items.inserting(3), ITEM.id)) {
      assertThatThrownBy(() -> db.run(way))
          .isInstanceOf(NotFoundException.class)
          .hasMessageContaining("rows[1]");
    }
    assertThat(db.run(insert(ITEM).row(ITEM.row().name("a").qty(1)).returning(ITEM.id).optional()))
        .isEmpty();
    assertThat(t.count("item")).isZero();
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void keysThatATriggerReversesStillLineUp(TestDb t) {
    Database db = t.with(ITEM);
    if (t.engine() == POSTGRESQL) {
      onPostgres(t, "BEFORE", "NEW.id = 9000 - NEW.qty");
    } else {
      t.execute(
          "CREATE TRIGGER fire BEFORE INSERT ON item FOR EACH ROW SET NEW.id = 9000 - NEW.qty");
    }
    Items.assertEveryWayWorks(t, db);
  }

  @DatabaseTest({MARIADB, MYSQL})
  void triggerIsHeededByAUserWithoutTheTriggerRight(TestDb t) {
    t.with(ITEM);
    t.execute("CREATE TRIGGER fire BEFORE INSERT ON item FOR EACH ROW SET NEW.id = 9000 - NEW.qty");
    Items.assertEveryWayWorks(t, Logins.with(t, "GRANT SELECT, INSERT ON item TO %s"));
  }

  @DatabaseTest(SQLITE)
  void keyThatATriggerMovesAwayIsNeverGivenToTwoRows(TestDb t) {
    t.execute(
        "CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT, qty INT)",
        "CREATE TRIGGER fire AFTER INSERT ON item WHEN NEW.qty = 1 BEGIN UPDATE item SET id = -5 WHERE id = NEW.id; END");
    assertThatThrownBy(() -> t.db().run(Items.inserting(3).returning(ITEM.id)))
        .isInstanceOf(NotFoundException.class)
        .hasMessageContaining("rows[1]");
    assertThat(t.count("item")).isZero();
  }

  @DatabaseTest
  void afterTriggerSeesOnlyTheRowsSoFarAndAddsNothingToTheCount(TestDb t) {
    Database db = t.with(ITEM);
    t.execute("CREATE TABLE seen (n int)");
    String body = "INSERT INTO seen SELECT count(*) FROM item";
    if (t.engine() == POSTGRESQL) {
      onPostgres(t, "AFTER", body);
    } else {
      t.execute("CREATE TRIGGER fire AFTER INSERT ON item FOR EACH ROW BEGIN " + body + "; END");
    }
    for (Insert<Item> way : Ways.of(db, Items.inserting(3))) {
      assertThat(db.run(way)).isEqualTo(3);
      assertThat(t.column("SELECT n FROM seen ORDER BY n")).containsExactly(1L, 2L, 3L);
      t.execute("DELETE FROM item", "DELETE FROM seen");
    }
  }

  @DatabaseTest
  void triggersOwnErrorUndoesTheCallAndIsNotQuoted(TestDb t) {
    Database db = t.with(ITEM);
    switch (t.engine()) {
      case POSTGRESQL -> onPostgres(t, "BEFORE", "IF NEW.qty = 2 THEN RAISE 's3cret'; END IF");
      case MARIADB, MYSQL ->
          t.execute(
              "CREATE TRIGGER fire BEFORE INSERT ON item FOR EACH ROW IF NEW.qty = 2 THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 's3cret'; END IF");
      case SQLITE ->
          t.execute(
              "CREATE TRIGGER fire BEFORE INSERT ON item WHEN NEW.qty = 2 BEGIN SELECT RAISE(FAIL, 's3cret'); END");
    }
    for (Insert<Item> way : Ways.of(db, Items.inserting(3))) {
      assertThatThrownBy(() -> db.run(way))
          .isInstanceOf(RowsmithException.class)
          .hasMessageNotContaining("s3cret");
    }
    assertThat(t.count("item")).isZero();
  }
}
