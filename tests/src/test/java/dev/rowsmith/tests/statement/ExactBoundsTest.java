package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.tuple;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.Sql.when;
import static dev.rowsmith.tests.statement.BoundTable.BOUND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.Precision;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.Arguments;
import dev.rowsmith.table.Column;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A comparison means what it does in Java, however fine its value is. */
class ExactBoundsTest {
  @Entity
  record Bound(
      @Id int id,
      @Nullable LocalTime clock,
      @Index @Nullable LocalDateTime stamp,
      @Precision(0) @Nullable LocalDateTime coarse,
      @Nullable Instant moment,
      @Nullable OffsetDateTime zoned,
      @Index @Precision(value = 10, scale = 2) @Nullable BigDecimal price,
      @Index @Nullable BigDecimal wide,
      @Index @Nullable Float ratio) {}

  private enum Operator {
    LT,
    LE,
    GT,
    GE,
    EQ,
    NE;

    boolean holds(int order) {
      return switch (this) {
        case LT -> order < 0;
        case LE -> order <= 0;
        case GT -> order > 0;
        case GE -> order >= 0;
        case EQ -> order == 0;
        case NE -> order != 0;
      };
    }

    <T> Condition of(Expr<T> left, Expr<T> right) {
      return switch (this) {
        case LT -> left.lt(right);
        case LE -> left.le(right);
        case GT -> left.gt(right);
        case GE -> left.ge(right);
        case EQ -> left.eq(right);
        case NE -> left.ne(right);
      };
    }
  }

  private static final List<Operator> ORDERS =
      List.of(Operator.LT, Operator.LE, Operator.GT, Operator.GE);
  private static final List<Operator> ALL = List.of(Operator.values());
  private static final LocalDateTime MIDNIGHT = LocalDateTime.parse("2023-03-01T00:00");
  private static final LocalDateTime LAST = LocalDate.of(9999, 12, 31).atTime(LocalTime.MAX);

  private static List<Integer> ids(Database db, Condition condition) {
    return db.run(select(BOUND.id).where(condition).orderBy(BOUND.id));
  }

  /** The positions of the values that pass, and -1 if the row with a null does. */
  private static <T> List<Integer> passing(List<T> stored, boolean nullPasses, Predicate<T> test) {
    return IntStream.range(-1, stored.size())
        .filter(i -> i < 0 ? nullPasses : test.test(stored.get(i)))
        .boxed()
        .toList();
  }

  private static <T> void store(Database db, Column<Bound, T> column, List<T> stored) {
    db.run(delete(BOUND).all());
    db.run(insert(BOUND).rows(IntStream.range(-1, stored.size()).mapToObj(i -> BOUND.row().id(i))));
    for (int i = 0; i < stored.size(); i++) {
      db.run(update(BOUND).set(column, stored.get(i)).where(BOUND.id.eq(i)));
    }
  }

  private static <T extends Comparable<? super T>> void assertExact(
      Database db, Column<Bound, T> column, List<T> stored, List<T> bounds, List<Operator> tests) {
    store(db, column, stored);
    Param<T> parameter = param("bound", column);
    T first = bounds.get(0);
    for (T bound : bounds) {
      for (Operator test : tests) {
        String name = column + " " + test + " " + bound;
        List<Integer> expected = passing(stored, false, x -> test.holds(x.compareTo(bound)));
        boolean firstPasses = test.holds(first.compareTo(bound));
        List<Integer> withFirst = passing(stored, firstPasses, x -> test.holds(x.compareTo(bound)));

        assertThat(ids(db, test.of(column, value(bound)))).as(name).isEqualTo(expected);
        assertThat(ids(db, test.of(value(bound), column).not()))
            .as("reversed " + name)
            .isEqualTo(passing(stored, false, x -> !test.holds(bound.compareTo(x))));
        assertThat(
                db.run(
                    select(BOUND.id)
                        .where(test.of(column, parameter))
                        .orderBy(BOUND.id)
                        .bind(parameter, bound)))
            .as("parameter " + name)
            .isEqualTo(expected);
        assertThat(ids(db, test.of(column.coalesce(first), value(bound))))
            .as("coalesce " + name)
            .isEqualTo(withFirst);
        assertThat(
                ids(db, test.of(column, when(BOUND.id.ge(0), bound).otherwise(first).as("bound"))))
            .as("case " + name)
            .isEqualTo(expected);
      }
    }
  }

  private static <T extends Comparable<? super T>> void assertTimesExact(
      Database db, Column<Bound, T> column, Function<LocalDateTime, T> as) {
    assertExact(
        db,
        column,
        Stream.of(
                MIDNIGHT.minusNanos(1000), MIDNIGHT, MIDNIGHT.plusNanos(1000), LAST.minusNanos(999))
            .map(as)
            .toList(),
        Stream.of(
                MIDNIGHT.minusNanos(2),
                MIDNIGHT.minusNanos(1),
                MIDNIGHT,
                MIDNIGHT.plusNanos(1),
                LAST)
            .map(as)
            .toList(),
        ORDERS);
  }

  @DatabaseTest
  void timesWithNanoseconds(TestDb t) {
    Database db = t.with(BOUND);

    assertTimesExact(db, BOUND.clock, LocalDateTime::toLocalTime);
    assertTimesExact(db, BOUND.stamp, time -> time);
    assertTimesExact(db, BOUND.moment, time -> time.toInstant(ZoneOffset.UTC));
    assertTimesExact(db, BOUND.zoned, time -> time.atOffset(ZoneOffset.UTC));
  }

  @DatabaseTest
  void timesFinerThanTheColumn(TestDb t) {
    Database db = t.with(BOUND);
    List<LocalDateTime> stored = List.of(MIDNIGHT, MIDNIGHT.plusSeconds(1));

    assertExact(
        db,
        BOUND.coarse,
        stored,
        List.of(MIDNIGHT.plusNanos(600_000_000), MIDNIGHT.plusNanos(1000), LAST),
        ALL);
    assertExact(db, BOUND.coarse, stored, List.of(MIDNIGHT.minusNanos(1)), ORDERS);
  }

  @DatabaseTest
  void aDaysDeleteSparesTheNextMidnight(TestDb t) {
    Database db = t.with(BOUND);
    store(db, BOUND.stamp, List.of(MIDNIGHT.minusNanos(1000), MIDNIGHT, MIDNIGHT.plusDays(1)));
    Param<LocalDateTime> end = param("end", BOUND.stamp);

    db.run(delete(BOUND).where(BOUND.stamp.between(MIDNIGHT.minusDays(1), MIDNIGHT.minusNanos(1))));
    assertThat(t.column("SELECT id FROM bound ORDER BY id")).containsExactly(-1L, 1L, 2L);

    db.run(
        delete(BOUND)
            .where(BOUND.stamp.le(end))
            .batch(
                List.of(
                    Arguments.of(end, MIDNIGHT.minusNanos(1)),
                    Arguments.of(end, MIDNIGHT.plusDays(1).minusNanos(1)))));
    assertThat(t.column("SELECT id FROM bound ORDER BY id")).containsExactly(-1L, 2L);
  }

  @DatabaseTest
  void equalityFindsATimeThatWasStoredWithNanoseconds(TestDb t) {
    Database db = t.with(BOUND);
    Instant down = Instant.parse("2024-01-01T00:00:00.123456400Z");
    Instant up = down.plusNanos(200);
    store(db, BOUND.moment, List.of(down, up));

    assertThat(ids(db, BOUND.moment.eq(down))).containsExactly(0);
    assertThat(ids(db, BOUND.moment.sameAs(up))).containsExactly(1);
    assertThat(ids(db, BOUND.moment.ne(up))).containsExactly(0);
    assertThat(ids(db, BOUND.moment.in(List.of(up, down)))).containsExactly(0, 1);
    assertThat(ids(db, tuple(BOUND.id, BOUND.moment).in(List.of(List.of(1, up)))))
        .containsExactly(1);
    assertThat(db.run(select(value(up)).one())).isEqualTo(up.plusNanos(400));
  }

  @DatabaseTest
  void aTimeThatCannotBeStoredEqualsNothing(TestDb t) {
    Database db = t.with(BOUND);
    store(db, BOUND.stamp, List.of(LAST.minusNanos(999), MIDNIGHT));

    assertThat(ids(db, BOUND.stamp.eq(LAST))).isEmpty();
    assertThat(ids(db, BOUND.stamp.sameAs(LAST).not())).containsExactly(-1, 0, 1);
    assertThat(ids(db, BOUND.stamp.notIn(List.of(LAST, MIDNIGHT)))).containsExactly(0);
  }

  private static BigDecimal onePlus(int sign, int places) {
    return BigDecimal.ONE.add(BigDecimal.valueOf(sign, places));
  }

  @DatabaseTest
  void decimalsOfAnyLength(TestDb t) {
    Database db = t.with(BOUND);
    List<BigDecimal> stored = Stream.of("-1", "0", "1", "1.01").map(BigDecimal::new).toList();
    List<BigDecimal> bounds =
        List.of(
            onePlus(1, 80),
            onePlus(5, 3),
            onePlus(-1, 20),
            onePlus(1, 31),
            onePlus(-1, 90).negate(),
            new BigDecimal("1E-100"),
            new BigDecimal("1E+100"),
            new BigDecimal("-1E+100"),
            BigDecimal.ONE.setScale(90));

    for (Column<Bound, BigDecimal> column : List.of(BOUND.price, BOUND.wide)) {
      assertExact(db, column, stored, bounds, ALL);
      for (BigDecimal bound : bounds.subList(0, bounds.size() - 1)) {
        assertThat(ids(db, column.in(List.of(bound)))).isEmpty();
        assertThat(ids(db, column.notIn(List.of(bound, BigDecimal.ZERO)))).containsExactly(0, 2, 3);
        assertThat(ids(db, column.sameAs(bound).not())).hasSize(5);
        assertThat(ids(db, tuple(BOUND.id, column).in(List.of(List.of(2, bound), List.of(1, 0)))))
            .containsExactly(1);
      }
    }
  }

  @DatabaseTest({Engine.POSTGRESQL, Engine.SQLITE})
  void storedDecimalsOfManyPlaces(TestDb t) {
    List<BigDecimal> stored = List.of(onePlus(1, 80), onePlus(2, 80), onePlus(3, 80));

    assertExact(t.with(BOUND), BOUND.wide, stored, List.of(stored.get(1)), ALL);
    for (int count : new int[] {100, 101}) {
      List<BigDecimal> listed =
          IntStream.range(0, count).mapToObj(i -> onePlus(i + 2, 80)).toList();
      assertThat(ids(t.db(), BOUND.wide.in(listed))).containsExactly(1, 2);
    }
  }

  @DatabaseTest
  void aLongListOfFineDecimals(TestDb t) {
    Database db = t.with(BOUND);
    store(db, BOUND.price, List.of(BigDecimal.ONE, BigDecimal.TEN));
    List<BigDecimal> listed = new ArrayList<>(List.of(BigDecimal.TEN));
    IntStream.range(1, 20_000).forEach(i -> listed.add(onePlus(i, 80)));

    assertThat(ids(db, BOUND.price.in(listed))).containsExactly(1);
    assertThat(ids(db, BOUND.price.notIn(listed))).containsExactly(0);
  }

  @DatabaseTest
  void neighbouringFloats(TestDb t) {
    List<Float> floats = List.of(Math.nextDown(0.1f), 0.1f, Math.nextUp(0.1f));

    assertExact(t.with(BOUND), BOUND.ratio, floats, floats, ALL);
  }
}
