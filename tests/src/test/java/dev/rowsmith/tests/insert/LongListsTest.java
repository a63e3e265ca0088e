package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.tests.insert.PartTable.PART;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.hook.Report;
import dev.rowsmith.tests.model.Item;
import dev.rowsmith.tests.model.ItemTable;
import dev.rowsmith.tests.model.Pair;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.Logins;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Lists of several pages, which may share one COPY. */
class LongListsTest {
  private static final int LONG = 16_001;

  @DatabaseTest
  void keysLineUpThoughLaterPagesHaveOtherShapes(TestDb t) {
    List<ItemTable.ItemRow> rows =
        IntStream.range(0, LONG)
            .mapToObj(
                i -> {
                  var row = ITEM.row().name("n" + i);
                  return i / 3_000 % 3 == 2 ? row : row.qty(i);
                })
            .toList();
    List<Long> ids = t.with(ITEM).run(insert(ITEM).rows(rows).returning(ITEM.id));

    assertThat(t.query("SELECT id, name, qty FROM item ORDER BY id"))
        .isEqualTo(
            IntStream.range(0, LONG)
                .mapToObj(
                    i -> List.<Object>of(ids.get(i), "n" + i, i / 3_000 % 3 == 2 ? 7L : (long) i))
                .toList());
    assertThat(ids.get(LONG - 1))
        .as("keys may be wasted once, and not at each change")
        .isLessThanOrEqualTo(2 * LONG);
  }

  @DatabaseTest
  void keysAreNotWastedWhereEachPageIsSentApart(TestDb t) {
    t.with(ITEM);
    List<Item> items = IntStream.range(0, LONG).mapToObj(i -> new Item(null, "n" + i, i)).toList();

    List<Long> ids = Database.of(t.connect()).run(insert(ITEM).entities(items).returning(ITEM.id));

    assertThat(ids).isEqualTo(t.column("SELECT id FROM item ORDER BY qty")).endsWith((long) LONG);
  }

  @DatabaseTest
  void rowThatTheDatabaseRefusesIsNamedWhicheverPageItIsOn(TestDb t) {
    Database db = t.with(PAIR);
    for (int bad : new int[] {1, 2_500, 12_000, LONG - 1}) {
      List<Pair> rows =
          IntStream.range(0, LONG).mapToObj(i -> new Pair(i == bad ? 0 : i, i, i)).toList();
      assertThatThrownBy(() -> db.run(insert(PAIR).entities(rows)))
          .isInstanceOf(UniqueViolationException.class)
          .hasMessageContaining("rows[" + bad + "]");
      assertThat(t.count("pair")).isZero();
    }
  }

  @DatabaseTest
  void earlierRowThatTheDatabaseRefusesIsNamedAheadOfALaterBadValue(TestDb t) {
    List<User> users =
        IntStream.range(0, LONG)
            .mapToObj(
                i -> new User(null, i == 15_000 ? "x".repeat(31) : "n" + (i == 9 ? 0 : i), null, 0))
            .toList();
    assertThatThrownBy(() -> t.with(USER).run(insert(USER).entities(users)))
        .isInstanceOf(UniqueViolationException.class)
        .hasMessageContaining("rows[9]");
    assertThat(t.count("user_account")).isZero();
  }

  @DatabaseTest
  void valueThatIsRefusedMidwayLeavesTheTransactionUsable(TestDb t) {
    List<User> users =
        IntStream.range(0, LONG)
            .mapToObj(i -> new User(null, i == 13_000 ? "x".repeat(31) : "n" + i, null, 0))
            .toList();
    t.with(USER)
        .transaction(
            tx -> {
              assertThatThrownBy(() -> tx.run(insert(USER).entities(users)))
                  .isInstanceOf(DataException.class)
                  .hasMessageContaining("rows[13000].name");
              tx.run(insert(USER).entities(users.subList(0, 2)));
            });
    assertThat(t.count("user_account")).isEqualTo(2);
  }

  @DatabaseTest
  void referenceToARowOfALaterPageFails(TestDb t) {
    Database db = t.with(PART);
    List<Part> parts =
        LongStream.range(0, LONG)
            .mapToObj(id -> new Part(id, id == 5 ? Long.valueOf(LONG - 1) : null))
            .toList();
    assertThatThrownBy(() -> db.run(insert(PART).entities(parts)))
        .isInstanceOf(ForeignKeyViolationException.class)
        .hasMessageContaining("rows[5]");
    assertThat(t.count("part")).isZero();
  }

  @DatabaseTest({MARIADB, MYSQL})
  void keysLineUpWhateverTheStepBetweenThem(TestDb t) {
    t.with(ITEM);
    List<Report> reports = new ArrayList<>();
    Database db =
        t.closeLater(
            Database.open(
                t.url("sessionVariables=auto_increment_increment=5"),
                Settings.defaults().listeners(reports::add)));

    assertThat(db.run(Items.inserting(2_300).returning(ITEM.id)))
        .isEqualTo(t.column("SELECT id FROM item ORDER BY qty"));
    assertThat(reports.get(0).sql()).anyMatch(sql -> !sql.contains("RETURNING"));
  }

  @DatabaseTest({MARIADB, MYSQL})
  void keysThatAHiddenTriggerSetsLineUp(TestDb t) {
    t.with(ITEM);
    t.execute(
        "CREATE TRIGGER odd BEFORE INSERT ON item FOR EACH ROW SET NEW.id = IF(NEW.qty = 5, 900000, NEW.id)");
    Database db = Logins.with(t, "GRANT SELECT, INSERT ON item TO %s");

    assertThat(db.run(Items.inserting(2_300).returning(ITEM.id)))
        .isEqualTo(t.column("SELECT id FROM item ORDER BY qty"))
        .contains(900_000L);
  }
}
