package dev.rowsmith.tests.upsert;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.tests.model.Pair;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Writes of a few rows, which rely on remembered facts once a table has been written to. */
class SmallWritesTest {
  private static List<Pair> pairs(int a, int... ids) {
    return IntStream.of(ids).mapToObj(id -> new Pair(id, a, id)).toList();
  }

  /** Has the table's facts remembered, and leaves it with the rows 1 to 3. */
  private static Database warmed(TestDb t, Database db) {
    t.with(PAIR);
    for (int id = 1; id <= 3; id++) {
      db.run(insert(PAIR).entities(pairs(0, 1, id, id + 100)).onConflict(PAIR.id).merge());
    }
    db.run(delete(PAIR).where(PAIR.id.gt(3)));
    return db;
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void insertAndUpsertTakeOneStatementAndAtMostOneLook(TestDb t) {
    Spy spy = Spy.on(t);
    Database db = warmed(t, spy.db());
    for (Statement<Long> write :
        List.of(
            insert(PAIR).entities(pairs(1, 4, 5)),
            insert(PAIR).entities(pairs(2, 5, 6)).onConflict(PAIR.id).merge())) {
      spy.reset();
      assertThat(db.run(write)).isEqualTo(2);
      assertThat(spy.statements()).hasSize(t.usually(1).on(MARIADB, 2).get());
    }
    assertThat(t.column("SELECT a FROM pair ORDER BY id")).containsExactly(0L, 0L, 0L, 1L, 2L, 2L);
  }

  @DatabaseTest
  void badRowIsNamedAndNothingIsStored(TestDb t) {
    Database db = warmed(t, t.db());
    assertThatThrownBy(() -> db.run(insert(PAIR).entities(pairs(1, 4, 5, 2, 6))))
        .isInstanceOf(UniqueViolationException.class)
        .hasMessageContaining("rows[2]");
    assertThat(t.count("pair")).isEqualTo(3);
  }

  @DatabaseTest
  void missingKeyUndoesTheOtherRowsOfAnUpdate(TestDb t) {
    Database db = warmed(t, t.db());
    assertThatThrownBy(() -> db.run(update(PAIR).entities(pairs(9, 1, 7, 3))))
        .isInstanceOf(NotFoundException.class)
        .hasMessageContaining("rows[1]");
    assertThat(t.column("SELECT a FROM pair")).containsOnly(0L);
    assertThat(db.run(update(PAIR).entities(pairs(9, 1, 7, 3)).allowMissing())).isEqualTo(2);
    assertThat(db.run(update(PAIR).entities(pairs(8, 2, 3)))).isEqualTo(2);
    assertThat(t.column("SELECT a FROM pair ORDER BY id")).containsExactly(9L, 8L, 8L);
  }

  @DatabaseTest
  void failureInsideATransactionLeavesItsEarlierWork(TestDb t) {
    warmed(t, t.db())
        .transaction(
            tx -> {
              tx.run(insert(PAIR).entities(pairs(1, 4, 5)));
              assertThatThrownBy(() -> tx.run(insert(PAIR).entities(pairs(1, 6, 4))))
                  .isInstanceOf(UniqueViolationException.class);
            });
    assertThat(t.column("SELECT id FROM pair ORDER BY id")).containsExactly(1L, 2L, 3L, 4L, 5L);
  }

  @DatabaseTest
  void resultThatCannotBeMadeUndoesTheWrite(TestDb t) {
    Database db = warmed(t, t.db());
    assertThatThrownBy(() -> db.run(insert(PAIR).entities(pairs(1, 4, 5)).returning(PAIR.id).one()))
        .isInstanceOf(TooManyRowsException.class);
    assertThat(t.count("pair")).isEqualTo(3);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void newDefaultIsNotTakenForNull(TestDb t) {
    Database db = warmed(t, t.db());
    t.execute("ALTER TABLE pair ALTER a SET DEFAULT 5");
    db.run(insert(PAIR).rows(List.of(PAIR.row().id(4).a(1), PAIR.row().id(5))));
    assertThat(t.column("SELECT a FROM pair WHERE id > 3 ORDER BY id")).containsExactly(1L, 5L);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void valueThatANewTypeWouldChangeIsRefused(TestDb t) {
    Database db = warmed(t, t.db());
    t.execute(t.pick("ALTER TABLE pair ALTER a TYPE real", "ALTER TABLE pair MODIFY a float", ""));
    assertThatThrownBy(() -> db.run(insert(PAIR).entities(pairs(16_777_217, 4, 5))))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("rows[0].a");
    assertThat(t.count("pair")).isEqualTo(3);
  }

  @DatabaseTest
  void newUniqueKeyDoesNotLetAnUpsertOverwriteAnotherRow(TestDb t) {
    Database db = warmed(t, t.db());
    t.execute("CREATE UNIQUE INDEX by_b ON pair (b)");
    assertThatThrownBy(
            () ->
                db.run(
                    insert(PAIR)
                        .entities(List.of(new Pair(4, 9, 4), new Pair(5, 9, 1)))
                        .onConflict(PAIR.id)
                        .merge()))
        .isInstanceOf(UniqueViolationException.class);
    assertThat(t.column("SELECT a FROM pair")).containsExactly(0L, 0L, 0L);
  }

  @DatabaseTest
  void newTriggerSeesTheRowsOfAnUpsertInInputOrder(TestDb t) {
    Database db = warmed(t, t.db());
    logUpdates(t);
    db.run(insert(PAIR).entities(pairs(1, 3, 1, 2)).onConflict(PAIR.id).merge());

    assertThat(t.column("SELECT seen FROM log ORDER BY id")).containsExactly(3L, 1L, 2L);
  }

  @DatabaseTest
  void newTriggerSeesTheRowsOfAnUpdateInInputOrder(TestDb t) {
    Database db = warmed(t, t.db());
    logUpdates(t);

    db.run(update(PAIR).entities(pairs(1, 3, 1, 2)));

    assertThat(t.column("SELECT seen FROM log ORDER BY id")).containsExactly(3L, 1L, 2L);
  }

  /**
   * Often enough for a statement to be kept, with other values and nulls in other places each time.
   */
  @DatabaseTest
  void repeatedUpdateTakesEachRunsOwnValues(TestDb t) {
    Database db = warmed(t, t.db());
    for (int run = 0; run < 8; run++) {
      List<Pair> rows =
          List.of(
              new Pair(1, run % 2 == 0 ? null : run, -run),
              new Pair(2, run % 4 == 3 ? Integer.MIN_VALUE : null, run));
      db.run(update(PAIR).entities(rows));
      assertThat(db.run(select(PAIR).where(PAIR.id.lt(3)).orderBy(PAIR.id))).isEqualTo(rows);
    }
  }

  private static void logUpdates(TestDb t) {
    t.execute("CREATE TABLE log (" + Items.key(t) + ", seen int)");
    t.execute(
        t.pick(
            new String[] {
              "CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO log (seen) VALUES (NEW.id); RETURN NEW; END'",
              "CREATE TRIGGER note BEFORE UPDATE ON pair FOR EACH ROW EXECUTE FUNCTION note()"
            },
            new String[] {
              "CREATE TRIGGER note BEFORE UPDATE ON pair FOR EACH ROW INSERT INTO log (seen) VALUES (NEW.id)"
            },
            new String[] {
              "CREATE TRIGGER note BEFORE UPDATE ON pair BEGIN INSERT INTO log (seen) VALUES (NEW.id); END"
            }));
  }

  @DatabaseTest(POSTGRESQL)
  void simpleQueryModeDoesWithoutBinaryArrays(TestDb t) {
    Database db = warmed(t, t.closeLater(Database.open(t.url("preferQueryMode=simple"))));
    assertThat(db.run(update(PAIR).entities(pairs(4, 1, 2, 3)))).isEqualTo(3);
    assertThat(t.column("SELECT a FROM pair")).containsExactly(4L, 4L, 4L);
  }

  /** Each write is compared with a map that takes its rows one by one. */
  @DatabaseTest
  void randomSmallWritesLeaveWhatTheirRowsWouldOneByOne(TestDb t) {
    Database db = warmed(t, t.db());
    Map<Integer, Pair> stored = new TreeMap<>();
    pairs(0, 1, 2, 3).forEach(pair -> stored.put(pair.id(), pair));
    for (int seed = 0; seed < Integer.getInteger("rowsmith.cases", 200); seed++) {
      Random random = new Random(seed * 7919L);
      int kind = random.nextInt(4);
      List<Pair> rows =
          random
              .ints(2 + random.nextInt(4), 0, 12)
              .mapToObj(
                  id ->
                      new Pair(
                          id, random.nextBoolean() ? null : random.nextInt(), random.nextInt()))
              .toList();
      Map<Integer, Pair> after = new TreeMap<>(stored);
      long count = 0;
      boolean fails = false;
      for (Pair row : rows) {
        boolean exists = after.containsKey(row.id());
        fails |= (kind == 0 && exists) || (kind == 3 && !exists);
        if (kind != 2 || !exists) {
          after.put(row.id(), row);
          count++;
        }
      }
      Statement<Long> write =
          switch (kind) {
            case 0 -> insert(PAIR).entities(rows);
            case 1 -> insert(PAIR).entities(rows).onConflict(PAIR.id).merge();
            case 2 -> insert(PAIR).entities(rows).onConflict(PAIR.id).skip();
            default -> update(PAIR).entities(rows);
          };
      if (fails) {
        assertThatThrownBy(() -> db.run(write))
            .as("seed %d", seed)
            .isInstanceOfAny(UniqueViolationException.class, NotFoundException.class);
      } else {
        assertThat(db.run(write)).as("seed %d", seed).isEqualTo(count);
        stored.putAll(after);
      }
      assertThat(db.run(select(PAIR).orderBy(PAIR.id)))
          .as("seed %d", seed)
          .containsExactlyElementsOf(stored.values());
      int gone = random.nextInt(12);
      assertThat(db.run(delete(PAIR).where(PAIR.id.eq(gone))))
          .isEqualTo(stored.remove(gone) == null ? 0 : 1);
    }
    assertThat(t.count("pair")).isEqualTo(stored.size());
  }
}
