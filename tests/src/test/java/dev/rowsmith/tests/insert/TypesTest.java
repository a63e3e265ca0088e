package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.*;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.statement.Route;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Json;
import dev.rowsmith.tests.model.Email;
import dev.rowsmith.tests.model.Mood;
import dev.rowsmith.tests.model.Sample;
import dev.rowsmith.tests.model.SampleTable;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/** Every type, at its extremes, by every route. */
class TypesTest {
  private record Case<T>(Column<Sample, T> column, List<T> values) {
    SampleTable.SampleRow set(SampleTable.SampleRow row, int index) {
      return row.set(column, at(index));
    }

    /** The first row is null, so that no driver can take the type from it. */
    T at(int index) {
      return index == 0 || index > values.size() ? null : values.get(index - 1);
    }

    Condition matches(int index) {
      return column.eq(at(index));
    }
  }

  @SafeVarargs
  private static <T> Case<T> of(Column<Sample, T> column, T... values) {
    List<T> list = new ArrayList<>();
    for (T value : values) {
      list.add(value);
    }
    return new Case<>(column, list);
  }

  private static BigDecimal decimal(String text) {
    return new BigDecimal(text);
  }

  private static final String AWKWARD =
      "tab\t line\n\r back\\slash \\N 'one' \"two\" ? ?? $1 {a,b} NULL 😀 é ";
  private static final int ROWS = 9;

  private static final List<Case<?>> CASES =
      List.of(
          of(SAMPLE.flag, true, false),
          of(SAMPLE.tiny, Byte.MIN_VALUE, Byte.MAX_VALUE),
          of(SAMPLE.small, Short.MIN_VALUE, Short.MAX_VALUE),
          of(SAMPLE.whole, Integer.MIN_VALUE, 0, Integer.MAX_VALUE),
          of(SAMPLE.big, Long.MIN_VALUE, 42L, Long.MAX_VALUE),
          of(SAMPLE.single, 0.1f, Float.MAX_VALUE, Float.MIN_VALUE, -1.2345678f),
          of(
              SAMPLE.real,
              0.1,
              Double.MAX_VALUE,
              Double.MIN_VALUE,
              -1.0 / 3,
              Double.parseDouble("2e23"),
              42.0),
          of(
              SAMPLE.money,
              decimal("0.00"),
              decimal("9999999999.99"),
              decimal("-0.01"),
              decimal("10000.00"),
              decimal("1.10")),
          of(
              SAMPLE.wide,
              decimal("123456789012345678901234567890.0123456789"),
              decimal("-0.0000000001"),
              decimal("0E-10"),
              decimal("9.0000000000")),
          of(
              SAMPLE.free,
              decimal("123456789012345678901234567890"),
              decimal("-0.00001"),
              decimal("0"),
              decimal("100000000"),
              decimal("1.5")),
          of(SAMPLE.letter, 'a', ' ', '\'', 'ß'),
          of(SAMPLE.text, "", " ", AWKWARD, "007", "null", "\\", "A", "a"),
          of(SAMPLE.bytes, new byte[0], new byte[] {0, -1, '\\', '\'', '"', 10, 26}),
          of(
              SAMPLE.uuid,
              new UUID(0, 0),
              new UUID(-1, -1),
              UUID.fromString("12345678-9abc-def0-1234-56789abcdef0")),
          of(SAMPLE.mood, Mood.SAD, Mood.GLAD),
          of(SAMPLE.nativeMood, Mood.FINE, Mood.GLAD),
          of(
              SAMPLE.day,
              LocalDate.of(1, 1, 1),
              LocalDate.of(1582, 10, 10),
              LocalDate.of(1999, 12, 31),
              LocalDate.of(9999, 12, 31)),
          of(
              SAMPLE.clock,
              LocalTime.MIDNIGHT,
              LocalTime.of(23, 59, 59, 999_999_000),
              LocalTime.of(1, 2, 3, 400_000_000)),
          of(
              SAMPLE.local,
              LocalDateTime.of(1, 1, 1, 0, 0),
              LocalDateTime.of(2024, 3, 31, 2, 30),
              LocalDateTime.parse("1582-10-10T00:00:00.000001"),
              LocalDateTime.parse("9999-12-31T23:59:59.999999")),
          of(
              SAMPLE.instant,
              Instant.parse("0001-01-01T00:00:00Z"),
              Instant.EPOCH,
              Instant.parse("1969-12-31T23:59:59.5Z"),
              Instant.parse("9999-12-31T23:59:59.999999Z")),
          of(SAMPLE.offsetTime, OffsetDateTime.parse("2024-05-31T13:45:00.25Z")),
          of(
              SAMPLE.json,
              Json.NULL,
              Json.of("{\"b\": [1, 2.50, null], \"a\": \"x\\n\\\\ 😀\"}"),
              Json.of("1.0"),
              Json.of("\"text\"")),
          of(SAMPLE.email, new Email("ada@example.org")),
          of(
              SAMPLE.words,
              List.of(),
              Arrays.asList((String) null),
              List.of("A", "B"),
              Arrays.asList(AWKWARD, null, "", "NULL")),
          of(SAMPLE.moods, new Mood[0], new Mood[] {null}, new Mood[] {Mood.SAD, Mood.GLAD}),
          of(SAMPLE.counts, new int[0], new int[] {Integer.MIN_VALUE, 0, 7}),
          of(
              SAMPLE.weights,
              new double[] {0.1, Double.MAX_VALUE, Double.NaN, Double.NEGATIVE_INFINITY}),
          of(SAMPLE.times, Arrays.asList(Instant.parse("2024-05-31T13:45:00.25Z"), null)),
          of(SAMPLE.prices, Arrays.asList(decimal("1.500"), null, decimal("-99999.999"))),
          of(SAMPLE.uuids, List.of(new UUID(1, 2))));

  private static List<SampleTable.SampleRow> rows() {
    return IntStream.range(0, ROWS)
        .mapToObj(
            index -> {
              var row = SAMPLE.row();
              for (Case<?> each : CASES) {
                row = each.set(row, index);
              }
              return row;
            })
        .toList();
  }

  private static void assertStored(Database db, Object route) {
    for (Case<?> each : CASES) {
      Object[] expected = IntStream.range(0, ROWS).mapToObj(each::at).toArray();
      assertThat(db.run(select(each.column()).orderBy(SAMPLE.id)).toArray())
          .as("%s by %s", each.column(), route)
          .isEqualTo(expected);
    }
  }

  @DatabaseTest
  void everyTypeReadsBackAsGivenByEveryRoute(TestDb t) {
    Database db = t.with(SAMPLE);
    for (Route route : t.routes()) {
      assertThat(db.run(insert(SAMPLE).rows(rows()).via(route))).isEqualTo(ROWS);
      assertStored(db, route);
      db.run(delete(SAMPLE).all());
    }
  }

  @DatabaseTest
  void returnedEntitiesEqualTheStoredOnesAndCanBeInsertedAgain(TestDb t) {
    Database db = t.with(SAMPLE);
    List<Sample> returned = db.run(insert(SAMPLE).rows(rows()).returning(SAMPLE));
    assertThat(returned)
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(db.run(select(SAMPLE).orderBy(SAMPLE.id)));
    db.run(delete(SAMPLE).all());
    db.run(insert(SAMPLE).entities(returned));
    assertStored(db, "entities");
  }

  @DatabaseTest
  void eachValueFindsItsOwnRow(TestDb t) {
    Database db = t.with(SAMPLE);
    List<Long> ids = db.run(insert(SAMPLE).rows(rows()).returning(SAMPLE.id));
    for (Case<?> each : CASES) {
      for (int index = 1; index <= each.values().size(); index++) {
        assertThat(db.run(select(SAMPLE.id).where(each.matches(index))))
            .as("%s, value %d", each.column(), index)
            .containsExactly(ids.get(index));
      }
    }
  }

  @DatabaseTest
  void decimalsOfAnyWidthSortByValue(TestDb t) {
    Database db = t.with(SAMPLE);
    db.run(insert(SAMPLE).rows(rows()));
    for (var column : List.of(SAMPLE.money, SAMPLE.wide, SAMPLE.free)) {
      assertThat(db.run(select(column).where(column.isNotNull()).orderBy(column)))
          .hasSizeGreaterThan(3)
          .isSorted();
    }
  }

  @DatabaseTest
  void columnsThatAreAllNullAreStoredByEveryRoute(TestDb t) {
    Database db = t.with(SAMPLE);
    for (Route route : t.routes()) {
      db.run(insert(SAMPLE).rows(Collections.nCopies(3, rows().get(0))).via(route));
    }
    assertThat(
            t.number(
                "SELECT count(*) FROM sample WHERE big IS NULL AND day IS NULL AND uuid IS NULL AND native_mood IS NULL"))
        .isEqualTo(3L * t.routes().size());
  }
}
