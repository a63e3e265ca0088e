package dev.rowsmith.tests.support;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Query;
import dev.rowsmith.tests.model.Item;
import dev.rowsmith.tests.model.ItemTable;
import java.util.List;
import java.util.stream.IntStream;

/** Rows of {@link Item}, and checks of what became of them. */
public final class Items {
  /** Enough rows to try a route with. */
  public static final int MANY = 300;

  /** Enough rows for the fastest route to be taken unasked. */
  public static final int BULK = 1_500;

  private Items() {}

  /** Names that sort in another order than they come. */
  public static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(i -> "n" + (count - i)).toList();
  }

  /** Rows with the {@link #names}, whose quantity is their position. */
  public static List<ItemTable.ItemRow> rows(int count) {
    List<String> names = names(count);
    return IntStream.range(0, count).mapToObj(i -> ITEM.row().name(names.get(i)).qty(i)).toList();
  }

  /** An insert of the {@link #rows}. */
  public static Insert<Item> inserting(int count) {
    return insert(ITEM).rows(rows(count));
  }

  /** The definition of a generated primary key named id. */
  public static String key(TestDb t) {
    return t.sql().generatedKey();
  }

  /** Checks that every safe route stores and counts the rows, and gives each its own key. */
  public static void assertEveryWayWorks(TestDb t, Database db) {
    assertEveryWayStores(t, db);
    for (Query<Long> way : Ways.returning(db, inserting(MANY), ITEM.id)) {
      assertThat(db.run(way))
          .as("%s", db.explain(way))
          .hasSize(MANY)
          .isEqualTo(t.column("SELECT id FROM item ORDER BY qty"));
      t.execute("DELETE FROM item");
    }
  }

  /** Checks that every safe route stores and counts the rows. */
  public static void assertEveryWayStores(TestDb t, Database db) {
    for (Insert<Item> way : Ways.of(db, inserting(MANY))) {
      assertThat(db.run(way)).as("%s", db.explain(way)).isEqualTo(MANY);
      assertThat(t.strings("SELECT name FROM item ORDER BY qty")).isEqualTo(names(MANY));
      t.execute("DELETE FROM item");
    }
  }
}
