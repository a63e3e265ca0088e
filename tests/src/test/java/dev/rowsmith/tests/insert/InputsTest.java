package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.raw;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.NotNullViolationException;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.InsertInto;
import dev.rowsmith.statement.Nulls;
import dev.rowsmith.statement.Query;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.model.Item;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Ways;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The forms that rows may come in. */
class InputsTest {
  private record Person(String login, int visits) {}

  private static final String ALL = "SELECT name, qty FROM item ORDER BY id";

  @DatabaseTest
  void rowsOfEveryFormAreAppendedInOrder(TestDb t) {
    long stored =
        t.with(ITEM)
            .run(
                insert(ITEM)
                    .row(ITEM.row().name("row").qty(1))
                    .entity(new Item(null, "entity", 2))
                    .map(Map.of("name", "map", "qty", 3))
                    .tuples(List.of(ITEM.qty, ITEM.name), List.of(List.of(4, "tuple")))
                    .objects(
                        List.of(new Person("object", 5)),
                        List.of(ITEM.name.from(Person::login), ITEM.qty.from(Person::visits)))
                    .partialRows(List.of(ITEM.changes().name("partial"))));
    assertThat(stored).isEqualTo(6);
    assertThat(t.query(ALL))
        .hasToString("[[row, 1], [entity, 2], [map, 3], [tuple, 4], [object, 5], [partial, 7]]");
  }

  @DatabaseTest
  void everyFormMayBeAStream(TestDb t) {
    t.with(ITEM)
        .run(
            insert(ITEM)
                .rows(Stream.of(ITEM.row().name("a")))
                .entities(Stream.of(new Item(null, "b", 2)))
                .maps(Stream.of(Map.of("name", "c")))
                .tuples(List.of(ITEM.name), Stream.of(List.of("d")))
                .objects(Stream.of(new Person("e", 5)), List.of(ITEM.name.from(Person::login)))
                .partialRows(Stream.of(ITEM.changes().name("f"))));
    assertThat(t.query(ALL)).hasToString("[[a, 7], [b, 2], [c, 7], [d, 7], [e, 7], [f, 7]]");
  }

  @DatabaseTest
  void settingAColumnTwiceKeepsTheLast(TestDb t) {
    Database db = t.with(ITEM);
    db.run(insert(ITEM).row(ITEM.row().name("a").qty(1).qty(2)));
    db.run(insert(ITEM).row(ITEM.row().name("b")).set(ITEM.qty, 3).set(ITEM.qty, 4));
    db.run(insert(ITEM).row(ITEM.row().name("c")).fallback(ITEM.qty, 5).fallback(ITEM.qty, 6));
    assertThat(t.query(ALL)).hasToString("[[a, 2], [b, 4], [c, 6]]");
  }

  @DatabaseTest
  void statementsAndRowsAreUnchangedByWhatIsBuiltFromThem(TestDb t) {
    Database db = t.with(ITEM);
    var row = ITEM.row().name("a");
    var list = new ArrayList<>(List.of(row));
    Insert<Item> base = insert(ITEM).rows(list);
    list.clear();
    db.run(base.row(row.qty(1)).set(ITEM.name, "b"));
    db.run(base);
    assertThat(t.query(ALL)).hasToString("[[b, 7], [b, 1], [a, 7]]");
  }

  @DatabaseTest
  void rowsOfDefaultsAloneAreStoredAndReturnedByEveryRoute(TestDb t) {
    DynamicTable tally =
        DynamicTable.of(
            TableSpec.named("tally")
                .column(ColumnSpec.of("id", DataType.LONG).identity())
                .column(ColumnSpec.of("n", DataType.INT).serverDefault("5"))
                .primaryKey("id"));
    Database db = t.with(tally);
    Column<Tuple, Long> id = tally.column("id", Long.class);
    List<Long> ids = new ArrayList<>(db.run(insert(tally).defaultRow().returning(id)));
    for (Query<Long> way :
        Ways.returning(db, insert(tally).defaultRow().defaultRow().defaultRow(), id)) {
      ids.addAll(db.run(way));
    }
    assertThat(t.column("SELECT id FROM tally WHERE n = 5 ORDER BY id"))
        .hasSizeGreaterThan(6)
        .isEqualTo(ids);
  }

  @DatabaseTest
  void omittedTakesTheDefaultAndNullStaysNullByEveryRoute(TestDb t) {
    Database db = t.with(ITEM);
    var rows =
        List.of(ITEM.row().name("a").qty(1), ITEM.row().name("b"), ITEM.row().name("c").qty(null));
    for (Insert<Item> way : Ways.of(db, insert(ITEM).rows(rows))) {
      db.run(way);
      assertThat(t.query(ALL)).hasToString("[[a, 1], [b, 7], [c, null]]");
      t.execute("DELETE FROM item");
    }
  }

  @DatabaseTest
  void longRunsOfUnlikeRowsKeepTheirOrder(TestDb t) {
    var rows =
        IntStream.range(0, 1200)
            .mapToObj(
                i -> i / 400 == 1 ? ITEM.row().name("n" + i) : ITEM.row().name("n" + i).qty(-i))
            .toList();
    List<Long> ids = t.with(ITEM).run(insert(ITEM).rows(rows).returning(ITEM.id));
    assertThat(t.column("SELECT id FROM item ORDER BY id")).isEqualTo(ids);
    assertThat(t.query(ALL))
        .isEqualTo(
            IntStream.range(0, 1200)
                .mapToObj(i -> List.<Object>of("n" + i, i / 400 == 1 ? 7L : -i))
                .toList());
  }

  @DatabaseTest
  void nullIsNullInRowsAndMapsAndTheDefaultInEntities(TestDb t) {
    t.with(ITEM).run(nullsInEachForm());
    assertThat(t.query(ALL)).hasToString("[[row, null], [map, null], [entity, 7]]");
  }

  @DatabaseTest
  void oneOptionSwitchesTheMeaningOfNullEitherWay(TestDb t) {
    t.with(ITEM).run(nullsInEachForm().nulls(Nulls.AS_DEFAULT));
    t.db().run(nullsInEachForm().nulls(Nulls.AS_NULL));
    assertThat(t.column("SELECT qty FROM item ORDER BY id"))
        .containsExactly(7L, 7L, 7L, null, null, null);
  }

  private static Insert<Item> nullsInEachForm() {
    Map<String, Object> map = new HashMap<>(Map.of("name", "map"));
    map.put("qty", null);
    return insert(ITEM)
        .row(ITEM.row().name("row").qty(null))
        .map(map)
        .entity(new Item(null, "entity", null));
  }

  @DatabaseTest
  void fixedValuesOverrideRowsAndFallbacksYieldToThem(TestDb t) {
    Database db = t.with(ITEM);
    var rows = List.of(ITEM.changes().name("own").qty(1), ITEM.changes());
    InsertInto<Item> values = insert(ITEM).set(ITEM.qty, 9).fallback(ITEM.name, "spare");
    InsertInto<Item> expressions =
        insert(ITEM)
            .set(ITEM.qty, raw(DataType.INT, "? + ?", 4, 5))
            .fallback(ITEM.name, raw(DataType.STRING, "lower(?)", "SPARE"));
    for (InsertInto<Item> template : List.of(values, expressions)) {
      for (Insert<Item> way : Ways.of(db, template.partialRows(rows))) {
        db.run(way);
        assertThat(t.query(ALL)).hasToString("[[own, 9], [spare, 9]]");
        t.execute("DELETE FROM item");
      }
    }
  }

  @DatabaseTest
  void expressionThatReadsTheTableSeesTheRowsBeforeIt(TestDb t) {
    Database db = t.with(ITEM);
    Expr<Integer> next = raw(DataType.INT, "SELECT coalesce(max(qty), 0) + 1 FROM item AS earlier");
    for (Insert<Item> way : Ways.of(db, Items.inserting(3).set(ITEM.qty, next))) {
      db.run(way);
      assertThat(t.column("SELECT qty FROM item ORDER BY id")).containsExactly(1L, 2L, 3L);
      t.execute("DELETE FROM item");
    }
  }

  @DatabaseTest
  void malformedRowsAreNamed(TestDb t) {
    Database db = t.with(ITEM);
    Insert<Item> good = Items.inserting(2);
    assertThatExceptionOfType(NotNullViolationException.class)
        .isThrownBy(() -> db.run(good.defaultRow()))
        .withMessageContaining("rows[2].name is missing");
    assertThatExceptionOfType(NotNullViolationException.class)
        .isThrownBy(() -> db.run(good.entity(new Item(null, null, 1))))
        .withMessageContaining("rows[2].name is null");
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> db.run(good.entities(Arrays.asList((Item) null))))
        .withMessageContaining("rows[2] is null");
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> db.run(good.tuples(List.of(ITEM.name), List.of(List.of("a", 1)))))
        .withMessageContaining("rows[2] has 2 values for 1");
    assertThat(t.count("item")).isZero();
  }

  @DatabaseTest
  void sourceMayReuseItsBuffer(TestDb t) {
    OneColumn<byte[]> one = OneColumn.mapped(DataType.BYTES, byte[].class);
    byte[] buffer = new byte[1];
    t.with(one.table())
        .run(
            insert(one.table())
                .rows(
                    Stream.of(1, 2)
                        .map(
                            n -> {
                              buffer[0] = n.byteValue();
                              return one.table().row().set(one.v(), buffer);
                            })));
    assertThat(t.column("SELECT v FROM one ORDER BY v"))
        .containsExactly(new byte[] {1}, new byte[] {2});
  }
}
