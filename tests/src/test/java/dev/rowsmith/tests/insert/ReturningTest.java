package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.into;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Query;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.model.Item;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Ways;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** What an insert gives back, and in which order. */
class ReturningTest {
  private record Label(Long id, String text) {}

  @DatabaseTest
  void keysLineUpWithTheInputByEveryRoute(TestDb t) {
    Items.assertEveryWayWorks(t, t.with(ITEM));
  }

  @DatabaseTest
  void entitiesColumnsAndLabelledExpressionsMixInATuple(TestDb t) {
    Expr<Integer> twice = ITEM.qty.times(2).as("twice");
    List<Tuple> rows =
        t.with(ITEM)
            .run(
                insert(ITEM)
                    .row(ITEM.row().name("a"))
                    .row(ITEM.row().name("b").qty(1))
                    .returning(ITEM.name, twice, ITEM));
    assertThat(rows).extracting(row -> row.get(ITEM.name)).containsExactly("a", "b");
    assertThat(rows).extracting(row -> row.get(twice)).containsExactly(14, 2);
    assertThat(rows).extracting(row -> row.get("twice", Integer.class)).containsExactly(14, 2);
    assertThat(rows)
        .extracting(row -> row.get(ITEM))
        .containsExactly(new Item(1L, "a", 7), new Item(2L, "b", 1));
    assertThat(t.query("SELECT id, name FROM item ORDER BY id")).hasToString("[[1, a], [2, b]]");
  }

  @DatabaseTest
  void rowsGoIntoTheUsersOwnRecordByEveryRoute(TestDb t) {
    Database db = t.with(ITEM);
    for (Query<Label> way :
        Ways.returning(
            db, Items.inserting(150), into(Label::new, ITEM.id, ITEM.name.concat("!")))) {
      assertThat(db.run(way))
          .hasSize(150)
          .isEqualTo(
              t.query("SELECT id, name FROM item ORDER BY qty").stream()
                  .map(row -> new Label((Long) row.get(0), row.get(1) + "!"))
                  .toList());
      t.execute("DELETE FROM item");
    }
  }

  @DatabaseTest
  void oneAndOptionalRefuseSeveralRowsAndUndoThem(TestDb t) {
    Database db = t.with(ITEM);
    Query<String> two = Items.inserting(2).returning(ITEM.name);
    assertThatThrownBy(() -> db.run(two.one())).isInstanceOf(TooManyRowsException.class);
    assertThatThrownBy(() -> db.run(two.optional())).isInstanceOf(TooManyRowsException.class);
    assertThat(t.count("item")).isZero();
    assertThat(db.run(Items.inserting(1).returning(ITEM.name).one())).isEqualTo("n1");
    assertThat(db.run(Items.inserting(1).returning(ITEM.name).optional())).hasValue("n1");
    assertThat(db.run(Items.inserting(0).returning(ITEM.name).optional())).isEmpty();
    assertThatThrownBy(() -> db.run(Items.inserting(0).returning(ITEM.name).one()))
        .isInstanceOf(NotFoundException.class);
  }

  @DatabaseTest
  void givenKeysInDescendingOrderLineUp(TestDb t) {
    Database db = t.with(ITEM);
    var rows =
        LongStream.range(0, 250).mapToObj(i -> ITEM.row().name("n" + i).id(1000 - i)).toList();
    for (Query<Item> way : Ways.returning(db, insert(ITEM).rows(rows), ITEM)) {
      assertThat(db.run(way))
          .extracting(Item::name)
          .isEqualTo(t.strings("SELECT name FROM item ORDER BY id DESC"))
          .hasSize(250);
      t.execute("DELETE FROM item");
    }
  }

  @DatabaseTest
  void givenAndGeneratedKeysInOneCallLineUp(TestDb t) {
    Database db = t.with(ITEM);
    var rows =
        List.of(
            ITEM.row().name("a").qty(0).id(9000L),
            ITEM.row().name("b").qty(1),
            ITEM.row().name("c").qty(2).id(5000L),
            ITEM.row().name("d").qty(3));
    for (Query<Long> way : Ways.returning(db, insert(ITEM).rows(rows), ITEM.id)) {
      assertThat(db.run(way)).hasSize(4).isEqualTo(t.column("SELECT id FROM item ORDER BY qty"));
      t.execute("DELETE FROM item");
    }
  }

  @DatabaseTest
  void tableWithNoKeyStillReturnsInOrder(TestDb t) {
    OneColumn<Integer> one = OneColumn.mapped(DataType.INT, Integer.class);
    Database db = t.with(one.table());
    List<Integer> values = Arrays.asList(3, 1, null, 3, 2);
    for (Query<Integer> way : Ways.returning(db, one.inserting(values), one.v())) {
      assertThat(db.run(way)).isEqualTo(values);
    }
  }

  @DatabaseTest
  void keyThatIsRoundedStillFindsItsRow(TestDb t) {
    DynamicTable table =
        DynamicTable.of(
            TableSpec.named("price")
                .column(ColumnSpec.of("amount", DataType.DECIMAL.precision(6, 1)))
                .column(ColumnSpec.of("at", DataType.INSTANT.precision(0)))
                .column(ColumnSpec.of("n", DataType.INT).serverDefault("1"))
                .primaryKey("amount", "at"));
    Database db = t.with(table);
    Insert<Tuple> rows =
        insert(table)
            .map(Map.of("amount", 9.95, "at", "2024-01-01T00:00:00.5Z"))
            .map(Map.of("amount", 1.04, "at", "2024-01-01T00:00:00.4Z"));
    for (Query<Tuple> way : Ways.returning(db, rows, table)) {
      assertThat(db.run(way))
          .extracting(Tuple::values)
          .hasToString("[[10.0, 2024-01-01T00:00:01Z, 1], [1.0, 2024-01-01T00:00:00Z, 1]]");
      t.execute("DELETE FROM price");
    }
  }

  @DatabaseTest
  void failureInTheUsersMappingUndoesEvenOneRow(TestDb t) {
    Database db = t.with(ITEM);
    var failure = new IllegalStateException("mine");
    Selectable<Long> failing =
        ITEM.id.map(
            id -> {
              throw failure;
            });
    assertThatThrownBy(() -> db.run(Items.inserting(1).returning(failing))).isSameAs(failure);
    assertThatThrownBy(
            () ->
                db.run(
                    Items.inserting(1)
                        .returning(ITEM.id)
                        .forEach(
                            id -> {
                              throw failure;
                            })))
        .isSameAs(failure);
    assertThat(t.count("item")).isZero();
  }
}
