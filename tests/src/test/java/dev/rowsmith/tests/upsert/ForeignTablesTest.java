package dev.rowsmith.tests.upsert;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.tuple;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.RowOutcome;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicRow;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Upserts and writes by key, on tables that Rowsmith did not create. */
class ForeignTablesTest {
  private static final DynamicTable WORD =
      DynamicTable.of(
          TableSpec.named("word")
              .column(ColumnSpec.of("k", DataType.STRING))
              .column(ColumnSpec.of("v", DataType.INT))
              .primaryKey("k"));
  private static final Column<Tuple, String> K = WORD.column("k", String.class);
  private static final Column<Tuple, Integer> V = WORD.column("v", Integer.class);

  /** Rows with these keys, whose values count up from a number. */
  private static List<DynamicRow> words(int from, String... keys) {
    return IntStream.range(0, keys.length)
        .mapToObj(i -> WORD.row().set(K, keys[i]).set(V, from + i))
        .toList();
  }

  private static Database looseWords(TestDb t) {
    if (t.engine() == Engine.POSTGRESQL) {
      t.execute(
          "CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false)");
    }
    t.execute(
        "CREATE TABLE word (k varchar(9) COLLATE "
            + t.usually("loose")
                .on(Engine.MARIADB, "utf8mb4_uca1400_ai_ci")
                .on(Engine.MYSQL, "utf8mb4_0900_ai_ci")
                .get()
            + " PRIMARY KEY, v int NOT NULL)");
    return t.db();
  }

  @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
  void upsertKeepsTheLastOfKeysThatOnlyTheCollationEquates(TestDb t) {
    Database db = looseWords(t);

    assertThat(db.run(insert(WORD).rows(words(1, "Łodz", "Lodz")).onConflict().merge().outcomes()))
        .containsExactly(RowOutcome.INSERTED, RowOutcome.UPDATED);

    assertThat(t.query("SELECT k, v FROM word")).containsExactly(List.of("Łodz", 2L));
  }

  @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
  void updateKeepsTheLastOfKeysThatOnlyTheCollationEquates(TestDb t) {
    Database db = looseWords(t);
    t.execute("INSERT INTO word VALUES ('Lodz', 0), ('a', 0), ('b', 0)");
    String last = "SELECT v FROM word WHERE k = 'Lodz'";

    assertThat(db.run(update(WORD).byKey(words(1, "a", "b", "Łodz", "Lodz")))).isEqualTo(4);
    assertThat(t.number(last)).isEqualTo(4);
    assertThat(db.run(update(WORD).byKey(words(11, "a", "b", "c", "Lodz", "Łodz")).allowMissing()))
        .isEqualTo(4);
    assertThat(t.number(last)).isEqualTo(15);
    assertThat(
            db.run(update(WORD).byKey(words(21, "Lodz", "c", "Łodz")).allowMissing().returning(V)))
        .containsExactly(21, 23);
    assertThat(t.number(last)).isEqualTo(23);
  }

  @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
  void keyInAnotherCharacterSetFindsItsOwnRowAlone(TestDb t) {
    for (String set : List.of("latin1", "utf8mb3")) {
      t.execute(
          "DROP TABLE IF EXISTS word",
          "CREATE TABLE word (k varchar(9) CHARACTER SET " + set + " PRIMARY KEY, v int NOT NULL)",
          "INSERT INTO word VALUES ('é1', 0), ('é2', 0), ('é3', 0), ('é4', 0), ('?', 0)");

      assertThat(t.db().run(update(WORD).byKey(words(1, "é1", "é2", "é3", "é4")))).isEqualTo(4);
      assertThatThrownBy(() -> t.db().run(update(WORD).byKey(words(5, "é1", "é2", "é3", "😀"))))
          .isInstanceOf(RowsmithException.class);

      assertThat(t.column("SELECT v FROM word ORDER BY k")).containsExactly(0L, 1L, 2L, 3L, 4L);
    }
  }

  @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
  void compositeKeyInAnotherCharacterSetIsFoundInAList(TestDb t) {
    t.execute(
        "CREATE TABLE word (k varchar(9) CHARACTER SET latin1, v int, PRIMARY KEY (v, k))",
        IntStream.range(0, 10_000)
            .mapToObj(i -> "('é" + i + "', 1)")
            .collect(Collectors.joining(", ", "INSERT INTO word VALUES ", "")));
    DynamicTable table =
        DynamicTable.of(
            TableSpec.named("word")
                .column(ColumnSpec.of("k", DataType.STRING))
                .column(ColumnSpec.of("v", DataType.INT))
                .primaryKey("v", "k"));
    Column<Tuple, String> k = table.column("k", String.class);
    Column<Tuple, Integer> v = table.column("v", Integer.class);

    assertThat(
            t.db()
                .run(
                    delete(table)
                        .byKey(
                            IntStream.range(3, 10_001)
                                .mapToObj(i -> table.row().set(v, 1).set(k, "é" + i)))
                        .allowMissing()))
        .isEqualTo(9997);
    t.db()
        .run(
            delete(table)
                .where(
                    tuple(v, k)
                        .notIn(List.of(List.of(1, "é0"), List.of(2, "é1"), List.of(1, "é2")))));

    assertThat(t.column("SELECT k FROM word ORDER BY k")).containsExactly("é0", "é2");
  }

  @DatabaseTest({Engine.POSTGRESQL, Engine.SQLITE})
  void rowsMergedOnAnExpressionAreReturnedInInputOrder(TestDb t) {
    Database db = t.with(ITEM);
    t.execute(
        "CREATE UNIQUE INDEX item_name ON item (lower(name))",
        "INSERT INTO item (id, name) VALUES (1, 'a'), (2, 'b')");

    assertThat(
            db.run(
                insert(ITEM)
                    .rows(
                        List.of(
                            ITEM.row().name("B").id(1L).qty(10),
                            ITEM.row().name("A").id(2L).qty(20)))
                    .onConflictIndex(ITEM.name.lower())
                    .merge()
                    .returning(ITEM.qty)))
        .containsExactly(10, 20);

    assertThat(t.column("SELECT qty FROM item ORDER BY id")).containsExactly(20L, 10L);
  }

  @DatabaseTest(Engine.POSTGRESQL)
  void identityOutsideTheKeyCountsInInputOrder(TestDb t) {
    t.execute(
        "CREATE TABLE item (id bigint GENERATED ALWAYS AS IDENTITY, name text NOT NULL UNIQUE, qty int)");

    t.db()
        .run(
            insert(ITEM)
                .rows(List.of(ITEM.row().name("b"), ITEM.row().name("a")))
                .onConflict(ITEM.name)
                .merge());

    assertThat(t.column("SELECT name FROM item ORDER BY id")).containsExactly("b", "a");
  }

  @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
  void skippingOnAnyKeyFiresNoUpdateTrigger(TestDb t) {
    Database db = t.with(PAIR);
    t.execute(
        "INSERT INTO pair VALUES (1, 0, 0)",
        "CREATE TRIGGER touch BEFORE UPDATE ON pair FOR EACH ROW SET NEW.b = OLD.b + 1");

    assertThat(db.run(insert(PAIR).row(PAIR.row().id(1)).onConflict().skip())).isZero();
    assertThat(
            db.run(
                insert(PAIR)
                    .rows(List.of(PAIR.row().id(1), PAIR.row().id(2).b(0), PAIR.row().id(2)))
                    .onConflict()
                    .skip()
                    .returning(PAIR.id)))
        .containsExactly(2);

    assertThat(t.column("SELECT b FROM pair")).containsExactly(0L, 0L);
  }

  @DatabaseTest
  void keyThatWasCreatedSinceTheLastUpsertIsFound(TestDb t) {
    Database db = t.with(PAIR);
    db.run(insert(PAIR).row(PAIR.row().id(1).a(5)).onConflict(PAIR.id).merge());
    t.execute("CREATE UNIQUE INDEX pair_a ON pair (a)");

    db.run(insert(PAIR).row(PAIR.row().id(2).a(5).b(6)).onConflict(PAIR.a).merge());

    assertThat(t.query("SELECT id, b FROM pair")).containsExactly(List.of(1L, 6L));
  }

  @DatabaseTest
  void keyThatFindsSeveralRowsIsAnErrorWithReturningToo(TestDb t) {
    t.execute(
        "CREATE TABLE word (k varchar(9), v int)",
        "INSERT INTO word VALUES ('a', 0), ('a', 0), ('b', 0)");

    assertThatThrownBy(() -> t.db().run(update(WORD).byKey(words(1, "b", "a")).returning(V)))
        .isInstanceOf(TooManyRowsException.class)
        .hasMessageContaining("rows[1]");
    assertThatThrownBy(() -> t.db().run(delete(WORD).byKey(words(1, "a")).returning(V)))
        .isInstanceOf(TooManyRowsException.class);

    assertThat(t.column("SELECT v FROM word")).containsExactly(0L, 0L, 0L);
  }
}
