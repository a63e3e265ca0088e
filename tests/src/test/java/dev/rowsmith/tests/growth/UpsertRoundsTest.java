package dev.rowsmith.tests.growth;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.proposed;
import static dev.rowsmith.tests.growth.VisitorTable.VISITOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.statement.Upsert;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** An upsert into a table with generated keys takes few statements, and acts as one by one. */
class UpsertRoundsTest {
  private static VisitorTable.VisitorRow shaped(String name, int i) {
    var row = VISITOR.row().name(name);
    return i % 2 == 0 ? row.city("c" + i) : row.visits(i);
  }

  private static Upsert<Visitor> merging(List<VisitorTable.VisitorRow> rows) {
    return insert(VISITOR).rows(rows).onConflict(VISITOR.name).merge();
  }

  private static List<VisitorTable.VisitorRow> rows(IntFunction<VisitorTable.VisitorRow> row) {
    return IntStream.range(0, 200).mapToObj(row).toList();
  }

  @DatabaseTest
  void rowsThatAlternateInShapeTakeAStatementForEachShapeAndOneMore(TestDb t) {
    t.with(VISITOR);
    Spy spy = Spy.on(t);
    List<Long> ids =
        spy.db().run(merging(rows(i -> shaped("n" + (500 - i), i))).returning(VISITOR.id));
    assertThat(ids).hasSize(200).isSorted();
    assertThat(spy.inserts()).hasSize(1);
    spy.reset();
    assertThat(spy.db().run(merging(rows(i -> shaped("n" + (400 - i), i + 1))))).isEqualTo(200);
    assertThat(spy.inserts()).hasSize(3);
    assertThat(t.strings("SELECT name FROM visitor ORDER BY id"))
        .isEqualTo(IntStream.range(0, 300).mapToObj(i -> "n" + (500 - i)).toList());
    assertThat(t.number("SELECT count(*) FROM visitor WHERE city IS NOT NULL")).isEqualTo(200);
  }

  @DatabaseTest
  void keysThatComeTwiceTakeTwoStatements(TestDb t) {
    t.with(VISITOR);
    Spy spy = Spy.on(t);
    List<Long> ids =
        spy.db()
            .run(
                merging(rows(i -> VISITOR.row().name("n" + (500 - i / 2)).visits(i)))
                    .returning(VISITOR.id));
    assertThat(spy.inserts()).hasSizeLessThanOrEqualTo(2);
    assertThat(ids).hasSize(200).isSorted();
    assertThat(t.column("SELECT visits FROM visitor ORDER BY id"))
        .isEqualTo(LongStream.range(0, 100).mapToObj(i -> 2 * i + 1).toList());
  }

  @DatabaseTest
  void theFirstBadRowIsNamed(TestDb t) {
    Database db = t.with(VISITOR);
    db.run(
        insert(VISITOR)
            .rows(List.of(VISITOR.row().name("n8"), VISITOR.row().name("old").badge(1))));
    var rows = rows(i -> i == 9 || i == 50 ? shaped("n" + i, i).badge(1) : shaped("n" + i, i));
    assertThatThrownBy(
            () ->
                db.run(
                    insert(VISITOR).rows(rows).onConflict(VISITOR.name).mergeExcept(VISITOR.badge)))
        .isInstanceOfSatisfying(
            UniqueViolationException.class, e -> assertThat(e.position()).hasValue(9));
    assertThat(t.count("visitor")).isEqualTo(2);
  }

  @DatabaseTest
  void randomUpsertsLeaveWhatOneByOneWould(TestDb t) {
    Database db = t.with(VISITOR);
    List<Function<List<VisitorTable.VisitorRow>, Upsert<Visitor>>> actions =
        List.of(
            UpsertRoundsTest::merging,
            rows -> insert(VISITOR).rows(rows).onConflict(VISITOR.name).skip(),
            rows -> insert(VISITOR).rows(rows).onConflict(VISITOR.name).mergeExcept(VISITOR.badge),
            rows ->
                insert(VISITOR)
                    .rows(rows)
                    .onConflict(VISITOR.name)
                    .merge(VISITOR.city)
                    .set(VISITOR.visits, VISITOR.visits.plus(proposed(VISITOR.visits)))
                    .where(VISITOR.visits.lt(30)));
    for (int seed = 0; seed < 48; seed++) {
      Random random = new Random(seed);
      boolean badges = seed % 3 == 0;
      List<VisitorTable.VisitorRow> rows = new ArrayList<>();
      for (int i = 0; i < 30; i++) {
        var row =
            shaped((random.nextInt(12) == 0 ? "N" : "n") + random.nextInt(14), random.nextInt(40));
        rows.add(badges && random.nextInt(3) == 0 ? row.badge(random.nextInt(25)) : row);
      }
      var action = actions.get(seed % 4);
      boolean reporting = seed / 4 % 2 == 0;
      assertThat(effect(t, db, List.of(action.apply(rows)), reporting))
          .as("seed " + seed)
          .isEqualTo(
              effect(
                  t, db, rows.stream().map(row -> action.apply(List.of(row))).toList(), reporting));
    }
  }

  /** What some upserts report, and the rows that they leave in the order of their keys. */
  private static List<?> effect(
      TestDb t, Database db, List<Upsert<Visitor>> upserts, boolean reporting) {
    t.execute(
        "DELETE FROM visitor",
        "INSERT INTO visitor (name, badge, city) VALUES ('n3', 3, 'x'), ('n7', 7, 'y'), ('n1', NULL, NULL)");
    List<Object> outcomes = new ArrayList<>();
    long count = 0;
    int done = 0;
    try {
      for (Upsert<Visitor> upsert : upserts) {
        if (reporting) {
          outcomes.addAll(db.run(upsert.outcomes(VISITOR.visits)));
        } else {
          count += db.run(upsert);
        }
        done++;
      }
    } catch (UniqueViolationException e) {
      return List.of(done + e.position().orElseThrow());
    }
    return List.of(
        count, outcomes, t.query("SELECT name, badge, city, visits FROM visitor ORDER BY id"));
  }
}
