package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Route;
import dev.rowsmith.statement.Select;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.Row;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.model.Item;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Ways;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Inputs of any size: pages, limits, streams and progress. */
class SizesTest {
  @DatabaseTest
  void emptyInputTakesNoConnection(TestDb t) {
    Spy spy = Spy.on(t);
    assertThat(spy.db().run(Items.inserting(0))).isZero();
    assertThat(spy.db().run(insert(ITEM).entities(Stream.empty()).returning(ITEM))).isEmpty();
    assertThat(spy.connectionsTaken()).isZero();
  }

  @DatabaseTest
  void progressIsReportedAfterEachPageOfTheGivenSize(TestDb t) {
    List<Long> seen = new ArrayList<>();
    t.with(ITEM)
        .run(Items.inserting(25).pageSize(10).onProgress(progress -> seen.add(progress.rows())));
    assertThat(seen).containsExactly(10L, 20L, 25L);
    assertThat(t.strings("SELECT name FROM item ORDER BY id")).isEqualTo(Items.names(25));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> t.db().run(Items.inserting(1).pageSize(0)));
  }

  @DatabaseTest
  void returnedRowsComeBeforeTheSourceIsUsedUp(TestDb t) {
    AtomicInteger read = new AtomicInteger();
    List<Integer> lead = new ArrayList<>();
    long stored =
        t.with(ITEM)
            .run(
                insert(ITEM)
                    .rows(Items.rows(100).stream().peek(row -> read.incrementAndGet()))
                    .pageSize(10)
                    .returning(ITEM.qty)
                    .forEach(position -> lead.add(read.get() - position)));
    assertThat(stored).isEqualTo(100).isEqualTo(t.count("item"));
    assertThat(lead).hasSize(100).allMatch(rows -> rows <= 11);
  }

  @DatabaseTest
  void streamIsClosedAndCannotBeRunAgainButAnIterableCan(TestDb t) {
    Database db = t.with(ITEM);
    AtomicInteger closed = new AtomicInteger();
    Insert<Item> streamed =
        insert(ITEM).rows(Items.rows(3).stream().onClose(closed::incrementAndGet));
    db.run(streamed);
    assertThat(closed).hasValue(1);
    assertThatIllegalStateException()
        .isThrownBy(() -> db.run(streamed))
        .withMessageContaining("stream");
    Iterable<Item> iterable = () -> List.of(new Item(null, "a", 1)).iterator();
    Insert<Item> iterated = insert(ITEM).entities(iterable);
    db.run(iterated);
    db.run(iterated);
    assertThat(t.count("item")).isEqualTo(5);
  }

  @DatabaseTest
  void parallelStreamKeepsItsOrder(TestDb t) {
    t.with(ITEM).run(insert(ITEM).rows(Items.rows(3000).parallelStream()).pageSize(500));
    assertThat(t.strings("SELECT name FROM item ORDER BY id")).isEqualTo(Items.names(3000));
  }

  @DatabaseTest
  void failureOfTheSourceOrTheListenerUndoesEarlierPages(TestDb t) {
    Database db = t.with(ITEM);
    var failure = new IllegalStateException("mine");
    AtomicBoolean closed = new AtomicBoolean();
    Stream<Item> source =
        IntStream.range(0, 900)
            .mapToObj(
                i -> {
                  if (i == 700) {
                    throw failure;
                  }
                  return new Item(null, "a", i);
                })
            .onClose(() -> closed.set(true));
    assertThatThrownBy(() -> db.run(insert(ITEM).entities(source).pageSize(300))).isSameAs(failure);
    assertThatThrownBy(
            () ->
                db.run(
                    Items.inserting(1)
                        .onProgress(
                            progress -> {
                              throw failure;
                            })))
        .isSameAs(failure);
    assertThat(closed).isTrue();
    assertThat(t.count("item")).isZero();
  }

  @DatabaseTest
  void sourceAndCallbacksMayQueryTheSameTransaction(TestDb t) {
    Database db = t.with(ITEM);
    Select<Long> counted = select(count()).from(ITEM);
    for (Route route : t.routes()) {
      List<Long> seen = new ArrayList<>();
      db.transaction(
          tx ->
              tx.run(
                  insert(ITEM)
                      .rows(
                          Items.rows(9).stream()
                              .map(row -> row.qty(tx.run(counted.one()).intValue())))
                      .pageSize(3)
                      .via(route)
                      .onProgress(progress -> seen.add(tx.run(counted.one())))));
      assertThat(seen).containsExactly(3L, 6L, 9L);
      assertThat(t.number("SELECT max(qty) FROM item")).isEqualTo(6);
      t.execute("DELETE FROM item");
    }
  }

  @DatabaseTest
  void wideRowsStayUnderTheBindLimitByEveryRoute(TestDb t) {
    TableSpec spec = TableSpec.named("wide");
    for (int i = 0; i < 400; i++) {
      spec = spec.column(ColumnSpec.of("c" + i, DataType.INT));
    }
    DynamicTable wide = DynamicTable.of(spec);
    Database db = t.with(wide);
    List<Integer> row = IntStream.range(0, 400).boxed().toList();
    for (Insert<Tuple> way :
        Ways.of(db, insert(wide).tuples(wide.columns(), Collections.nCopies(200, row)))) {
      assertThat(db.run(way)).isEqualTo(200);
      assertThat(t.number("SELECT sum(c399) FROM wide")).isEqualTo(200 * 399);
      t.execute("DELETE FROM wide");
    }
  }

  @DatabaseTest
  void hundredRowsOfAMegabyteAreStored(TestDb t) {
    String megabyte = "'\\é".repeat(1 << 18);
    t.with(ITEM).run(insert(ITEM).rows(Collections.nCopies(100, ITEM.row().name(megabyte))));
    assertThat(t.count("item")).isEqualTo(100);
    assertThat(t.strings("SELECT name FROM item WHERE id = 100").get(0).equals(megabyte)).isTrue();
  }

  @DatabaseTest
  void everyRouteSplitsRowsThatTogetherExceedThePacketLimit(TestDb t) {
    Database db = t.with(ITEM);
    var rows = Collections.nCopies(18, ITEM.row().name("x".repeat(1 << 20)));
    for (Route route : t.routes()) {
      db.run(insert(ITEM).rows(rows).via(route));
      assertThat(t.number("SELECT sum(length(name)) FROM item")).isEqualTo(18 << 20);
      t.execute(t.pick("TRUNCATE item", "TRUNCATE item", "DELETE FROM item"));
    }
  }

  @DatabaseTest({MARIADB, MYSQL})
  void rowLargerThanThePacketLimitIsNamedAndSparesTheTransaction(TestDb t) {
    String huge = "x".repeat((int) t.number("SELECT @@max_allowed_packet"));
    t.with(ITEM)
        .transaction(
            tx -> {
              tx.run(Items.inserting(1));
              assertThatThrownBy(() -> tx.run(Items.inserting(1).row(ITEM.row().name(huge))))
                  .isInstanceOf(DataException.class)
                  .hasMessageContainingAll("rows[1]", "packet");
            });
    assertThat(t.count("item")).isEqualTo(1);
  }

  @DatabaseTest
  void longListIsReadAheadWithoutLosingOrderErrorsOrWrites(TestDb t) {
    Database db = t.with(ITEM, PAIR);
    List<Row<Item>> rows = new ArrayList<>(Items.rows(20_000));
    rows.set(
        7000,
        ITEM.row()
            .nameExpr(
                insert(PAIR)
                    .row(PAIR.row().id(5))
                    .returning(PAIR.id.cast(DataType.STRING))
                    .scalar())
            .qty(7000));
    List<Row<Item>> faulty = new ArrayList<>(rows);
    faulty.set(15_000, ITEM.row().name("\ud800"));
    assertThatThrownBy(() -> db.run(insert(ITEM).rows(faulty)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("rows[15000].name");
    assertThat(db.run(insert(ITEM).rows(rows).returning(ITEM.id)))
        .isEqualTo(t.column("SELECT id FROM item ORDER BY qty"))
        .hasSize(20_000);
    assertThat(t.column("SELECT qty FROM item WHERE name = '5'")).containsExactly(7000L);
    assertThat(t.count("pair")).isEqualTo(1);
  }
}
