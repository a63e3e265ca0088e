package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.avg;
import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.countDistinct;
import static dev.rowsmith.Sql.function;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.max;
import static dev.rowsmith.Sql.min;
import static dev.rowsmith.Sql.now;
import static dev.rowsmith.Sql.number;
import static dev.rowsmith.Sql.operator;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.sum;
import static dev.rowsmith.Sql.text;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.Sql.when;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.expr.Case;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.NumberExpr;
import dev.rowsmith.expr.TextExpr;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Select;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.model.Mood;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** Computed values. */
class ExpressionsTest {
  private static <T> T of(Database db, Expr<T> expr) {
    return db.run(select(expr).one());
  }

  private static NumberExpr<BigDecimal> decimal(String digits) {
    return number(value(new BigDecimal(digits)));
  }

  @DatabaseTest
  void wholeNumbersDivideAsInJava(TestDb t) {
    Database db = t.db();
    assertThat(of(db, number(value(-7)).dividedBy(2))).isEqualTo(-3);
    assertThat(of(db, number(value(-7)).mod(2))).isEqualTo(-1);
    assertThat(of(db, number(value(7.0)).dividedBy(2.0))).isEqualTo(3.5);
    assertThat(of(db, number(value(7)).dividedBy(value(0)))).isNull();
    assertThat(of(db, number(value(-7)).abs().negate())).isEqualTo(-7);
    assertThatThrownBy(() -> USER.logins.dividedBy(0)).hasMessageContaining("by zero");
  }

  @DatabaseTest
  void overflowIsAnErrorAndNeverAWrongNumber(TestDb t) {
    Database db = t.db();
    NumberExpr<Integer> past = number(value(Integer.MAX_VALUE)).plus(1);
    assertThat(of(db, past.cast(DataType.LONG))).isEqualTo(1L << 31);
    assertThatThrownBy(() -> of(db, past)).isInstanceOf(DataException.class);
    assertThatThrownBy(() -> of(db, number(value(Long.MAX_VALUE)).plus(1L).gt(0L)))
        .isInstanceOf(DataException.class);
  }

  @DatabaseTest
  void decimalsAreExact(TestDb t) {
    Database db = t.with(SAMPLE);
    assertThat(of(db, decimal("0.10").plus(new BigDecimal("0.2")))).isEqualTo("0.30");
    assertThat(of(db, decimal("2").dividedBy(new BigDecimal("3")))).isEqualTo("0.6666666666666667");
    assertThat(of(db, decimal("1.5").times(new BigDecimal("1.50")))).isEqualTo("2.250");
    db.run(
        insert(SAMPLE)
            .row(
                SAMPLE
                    .row()
                    .money(new BigDecimal("0.10"))
                    .free(new BigDecimal("12345678901234567890.10"))));
    db.run(
        update(SAMPLE)
            .set(SAMPLE.money, SAMPLE.money.plus(new BigDecimal("0.205")))
            .set(SAMPLE.free, SAMPLE.free.plus(BigDecimal.ONE))
            .all());
    assertThat(new BigDecimal(t.strings("SELECT money FROM sample").get(0)))
        .isEqualByComparingTo("0.31");
    assertThat(new BigDecimal(t.strings("SELECT free FROM sample").get(0)))
        .isEqualByComparingTo("12345678901234567891.1");
    assertThatThrownBy(() -> db.run(update(SAMPLE).set(SAMPLE.money, SAMPLE.free).all()))
        .isInstanceOf(DataException.class);
  }

  @DatabaseTest
  void textFunctionsKnowUnicode(TestDb t) {
    Database db = t.db();
    TextExpr<String> word = text(value("Ünï😀"));
    assertThat(of(db, word.lower().concat("-").concat(word.upper()))).isEqualTo("ünï😀-ÜNÏ😀");
    assertThat(of(db, word.length())).isEqualTo(4);
    assertThat(of(db, word.concat(value(null, DataType.STRING)))).isNull();
    assertThat(of(db, value("a").eq("A").or(value("a").eq("a ")))).isFalse();
  }

  @DatabaseTest
  void caseAndCoalesceTakeTheFirstThatApplies(TestDb t) {
    Database db = People.load(t);
    Case<String> habit = when(USER.logins.gt(5), "often").when(USER.logins.gt(0), USER.name);
    assertThat(db.run(select(habit.otherwise("never")).orderBy(USER.id)))
        .containsExactly("ada", "never", "often", "di");
    assertThat(db.run(select(habit.otherwiseNull()).orderBy(USER.id)))
        .containsExactly("ada", null, "often", "di");
    assertThat(db.run(select(USER.fullname.coalesce(USER.name)).orderBy(USER.id)))
        .containsExactly("Ada L.", "bo", "Cy T.", "di");
  }

  @DatabaseTest
  void castsMeanOneThing(TestDb t) {
    Database db = t.db();
    assertThat(of(db, decimal("-2.7").cast(DataType.INT))).isEqualTo(-2);
    assertThat(of(db, value(2.7).cast(DataType.LONG))).isEqualTo(2);
    assertThat(of(db, value(0.125).cast(DataType.DECIMAL.precision(5, 2)))).isEqualTo("0.13");
    assertThat(of(db, value("-12").cast(DataType.INT))).isEqualTo(-12);
    assertThat(of(db, value("1.50").cast(DataType.DECIMAL))).isEqualTo("1.5");
    for (String junk : List.of("", "12x", " 1", "1\n", "1.5")) {
      assertThat(of(db, value(junk).cast(DataType.INT))).as(junk).isNull();
    }
    assertThat(of(db, decimal("100.50").cast(DataType.STRING))).isEqualTo("100.50");
    assertThat(of(db, decimal("200").dividedBy(new BigDecimal("2")).cast(DataType.STRING)))
        .isEqualTo("100");
    assertThat(of(db, value(true).cast(DataType.INT))).isEqualTo(1);
    Expr<LocalDate> day = value(Instant.parse("2024-05-31T23:59:59Z")).cast(DataType.LOCAL_DATE);
    assertThat(of(db, day.cast(DataType.STRING))).isEqualTo("2024-05-31");
    assertThat(of(db, day.cast(DataType.INSTANT))).isEqualTo("2024-05-31T00:00:00Z");
    assertThatThrownBy(() -> value(1.5).cast(DataType.STRING)).hasMessageContaining("do not agree");
  }

  @DatabaseTest
  void aggregatesSkipNulls(TestDb t) {
    Database db = People.load(t);
    Select<Tuple> totals =
        select(
            count(),
            count(USER.fullname),
            countDistinct(USER.logins),
            sum(USER.logins),
            avg(USER.logins),
            min(USER.name),
            max(USER.logins),
            sum(USER.id).dividedBy(4L));
    assertThat(People.lines(db, totals)).containsExactly("4 2 3 13 3.25 ada 7 2");
    assertThat(People.lines(db, totals.where(USER.id.lt(0L))))
        .containsExactly("0 0 0 null null null null null");
  }

  @DatabaseTest
  void enumsCompareByNameHoweverTheyAreStored(TestDb t) {
    Database db = t.with(SAMPLE);
    db.run(
        insert(SAMPLE)
            .rows(Stream.of(Mood.values()).map(mood -> SAMPLE.row().mood(mood).nativeMood(mood))));
    assertThat(db.run(select(SAMPLE.nativeMood).distinct().orderBy(SAMPLE.nativeMood)))
        .containsExactly(Mood.FINE, Mood.GLAD, Mood.SAD);
    assertThat(
            db.run(
                select(count())
                    .where(SAMPLE.nativeMood.eq(SAMPLE.mood))
                    .where(SAMPLE.nativeMood.gt(Mood.FINE))
                    .one()))
        .isEqualTo(2);
    db.run(
        update(SAMPLE)
            .set(SAMPLE.nativeMood, when(SAMPLE.mood.eq(Mood.SAD), Mood.GLAD).otherwise(Mood.FINE))
            .set(SAMPLE.mood, SAMPLE.nativeMood.coalesce(Mood.SAD))
            .all());
    assertThat(t.strings("SELECT native_mood FROM sample ORDER BY id"))
        .containsExactly("GLAD", "FINE", "FINE");
    assertThat(of(db, max(SAMPLE.nativeMood))).isEqualTo(Mood.GLAD);
  }

  @DatabaseTest
  void nowIsStoredAsAnInstant(TestDb t) {
    Database db = t.with(SAMPLE);
    Instant before = Instant.now().minusSeconds(1);
    Instant stored =
        db.run(
            insert(SAMPLE).defaultRow().set(SAMPLE.instant, now()).returning(SAMPLE.instant).one());
    assertThat(stored).isBetween(before, Instant.now().plusSeconds(1));
    assertThat(db.run(select(count()).where(SAMPLE.instant.le(now())).one())).isEqualTo(1);
  }

  @DatabaseTest
  void anyFunctionOrOperatorCanBeNamed(TestDb t) {
    Database db = People.load(t);
    assertThat(of(db, function(DataType.STRING, "replace", "a?c", "?", "'"))).isEqualTo("a'c");
    assertThat(People.matching(db, operator(DataType.INT, USER.logins, "&", 4).eq(4)))
        .containsExactly("cy");
    assertThatThrownBy(() -> function(DataType.INT, "f(); --"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> operator(DataType.INT, 1, "+--", 2))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @DatabaseTest
  void remainderOfANegativeNumberCanBeZero(TestDb t) {
    assertThat(of(t.db(), decimal("-1.5").mod(new BigDecimal("0.5")).cast(DataType.STRING)))
        .isEqualTo("0.0");
  }
}
