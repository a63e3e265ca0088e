package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.countDistinct;
import static dev.rowsmith.Sql.function;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.Json;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.TestDb;
import java.time.Instant;
import java.time.LocalDate;

/** A key that is an expression can be used wherever a column could. */
class GroupKeysTest {
  private static final Expr<LocalDate> DAY = SAMPLE.instant.cast(DataType.LOCAL_DATE);

  /** One row on the first day, and two on the second. */
  private static Database load(TestDb t) {
    Database db = t.with(SAMPLE);
    db.run(
        insert(SAMPLE)
            .row(
                SAMPLE
                    .row()
                    .instant(Instant.ofEpochSecond(90_000))
                    .whole(1)
                    .big(2L)
                    .text("a")
                    .json(Json.of("{\"a\":1,\"b\":2}")))
            .row(
                SAMPLE
                    .row()
                    .instant(Instant.ofEpochSecond(90_001))
                    .whole(1)
                    .big(2L)
                    .text("A")
                    .json(Json.of("{\"b\": 2, \"a\": 1}")))
            .row(
                SAMPLE
                    .row()
                    .instant(Instant.EPOCH)
                    .whole(2)
                    .big(0L)
                    .text("b")
                    .json(Json.of("[]"))));
    return db;
  }

  @DatabaseTest
  void keySortsTheGroups(TestDb t) {
    Database db = load(t);

    assertThat(People.lines(db, select(DAY, count()).groupBy(DAY).orderBy(DAY)))
        .containsExactly("1970-01-01 1", "1970-01-02 2");
    assertThat(db.run(select(count()).groupBy(DAY).orderBy(DAY.desc()))).containsExactly(2L, 1L);
    assertThat(db.run(select(DAY).distinct().groupBy(DAY, SAMPLE.id).orderBy(DAY.desc())))
        .containsExactly(LocalDate.of(1970, 1, 2), LocalDate.of(1970, 1, 1));
  }

  @DatabaseTest
  void keyMayBePartOfAnotherExpression(TestDb t) {
    Database db = load(t);
    var square = SAMPLE.whole.times(SAMPLE.whole);
    Expr<Integer> absolute = function(DataType.INT, "abs", square);

    assertThat(
            People.lines(
                db,
                select(square.plus(1), absolute, square.gt(1))
                    .groupBy(square)
                    .orderBy(absolute.desc())))
        .containsExactly("5 4 true", "2 1 false");
    assertThat(db.run(select(count()).groupBy(square).having(square.plus(1).gt(2))))
        .containsExactly(1L);

    assertThat(
            db.run(select(function(DataType.INT, "max", square)).groupBy(square).orderBy(square)))
        .containsExactly(1, 4);
  }

  @DatabaseTest
  void keyMayHoldAValueOrBeAFunction(TestDb t) {
    Database db = load(t);
    var shifted = SAMPLE.whole.plus(10);
    Expr<String> upper = function(DataType.STRING, "upper", SAMPLE.text);

    assertThat(
            People.lines(
                db,
                select(shifted, shifted.times(2))
                    .groupBy(shifted)
                    .having(shifted.gt(0))
                    .orderBy(shifted.desc())))
        .containsExactly("12 24", "11 22");
    assertThat(People.lines(db, select(upper, count()).groupBy(upper).orderBy(upper.desc())))
        .containsExactly("B 1", "A 2");
  }

  @DatabaseTest
  void documentsAreGroupedByTheirMeaning(TestDb t) {
    Database db = load(t);

    assertThat(db.run(select(SAMPLE.json).groupBy(SAMPLE.json).orderBy(count())))
        .containsExactly(Json.of("[]"), Json.of("{\"a\":1,\"b\":2}"));
    assertThat(db.run(select(count()).groupBy(SAMPLE.json).having(SAMPLE.json.isNotNull())))
        .containsExactlyInAnyOrder(1L, 2L);
    assertThat(db.run(select(countDistinct(SAMPLE.json)).one())).isEqualTo(2);
  }
}
