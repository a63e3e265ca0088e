package dev.rowsmith.tests.support;

import static dev.rowsmith.Sql.json;
import static dev.rowsmith.Sql.number;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.text;
import static dev.rowsmith.Sql.tuple;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.Sql.when;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;

import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.JsonExpr;
import dev.rowsmith.expr.JsonPath;
import dev.rowsmith.expr.NumberExpr;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.Json;
import dev.rowsmith.table.Row;
import dev.rowsmith.table.Table;
import dev.rowsmith.tests.model.Mood;
import dev.rowsmith.tests.model.Sample;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Builds random rows of the sample table, and random expressions over them. */
public final class RandomExpressions {
  private static final List<String> WORDS =
      List.of(
          "", "a", "A", "a ", "ab", "é", "É", "a%", "_", "\\", "'", "12", "-3", "1.5", "😀", "?");
  private static final List<String> PATTERNS =
      List.of("%", "a%", "_", "%\\%", "%É%", "\\_", "\\\\", "__", "A", "[a]");
  private static final List<String> DOCUMENTS =
      List.of(
          "null",
          "1",
          "\"a\"",
          "[]",
          "{}",
          "[1, [2], {\"a\": 3}]",
          "{\"a\": {\"b\": true}, \"b\": [\"x\", null]}",
          "{\"a\": 12, \"0\": \"É\"}");

  private final Random random;
  private final Table<?> table;

  public RandomExpressions(long seed) {
    this(seed, SAMPLE);
  }

  /** The expressions are over another mapping of the same table. */
  public RandomExpressions(long seed, Table<?> table) {
    this.table = table;
    this.random = new Random(seed);
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private <T> T sometimes(T value) {
    return random.nextInt(5) == 0 ? null : value;
  }

  private int smallInt() {
    return random.nextInt(15) - 7;
  }

  /** Half come from a few values at several scales, so that equal ones meet. */
  private BigDecimal someDecimal() {
    return random.nextBoolean()
        ? new BigDecimal(any(List.of("2", "2.0", "2.50", "2.5", "0.00", "-10")))
        : BigDecimal.valueOf(random.nextInt(600) - 300, random.nextInt(3));
  }

  private double someDouble() {
    return any(List.of(0.0, 0.1, -2.5, 3.0, 1e-3, 123.456, 1.0 / 3));
  }

  private Instant someInstant() {
    return Instant.parse("2024-02-29T23:59:59Z")
        .plusMillis(any(List.of(0, 1, 500, 1000, 86_400_000)));
  }

  public Row<Sample> row() {
    Instant time = someInstant();
    return SAMPLE
        .row()
        .flag(sometimes(random.nextBoolean()))
        .whole(sometimes(smallInt()))
        .small(sometimes((short) smallInt()))
        .big(sometimes(smallInt() * 1_000_000_007L))
        .real(sometimes(someDouble()))
        .single(sometimes((float) someDouble()))
        .money(sometimes(someDecimal()))
        .wide(sometimes(someDecimal()))
        .free(sometimes(someDecimal()))
        .text(sometimes(any(WORDS)))
        .instant(sometimes(time))
        .day(sometimes(LocalDate.ofInstant(someInstant(), ZoneOffset.UTC)))
        .clock(sometimes(LocalTime.ofInstant(time, ZoneOffset.UTC)))
        .mood(sometimes(any(List.of(Mood.values()))))
        .nativeMood(sometimes(any(List.of(Mood.values()))))
        .uuid(sometimes(someUuid()))
        .bytes(sometimes(someBytes()))
        .json(sometimes(Json.of(any(DOCUMENTS))));
  }

  private UUID someUuid() {
    return new UUID(any(List.of(0L, -1L, 10L << 56)), random.nextInt(2));
  }

  private byte[] someBytes() {
    return any(List.of(new byte[0], new byte[] {0}, new byte[] {'\\', '\''}, new byte[] {-1}));
  }

  public Expr<?> anything(int depth) {
    return switch (random.nextInt(9)) {
      case 0 -> whole(depth);
      case 1 -> decimal(depth);
      case 2 -> real(depth);
      case 3 -> words(depth);
      case 4 -> document(depth);
      case 5 -> instant(depth);
      default -> condition(depth);
    };
  }

  private <T> Expr<T> choice(int depth, IntFunction<Expr<T>> of) {
    return switch (random.nextInt(3)) {
      case 0 -> of.apply(depth).coalesce(of.apply(depth));
      case 1 -> when(condition(depth), of.apply(depth)).otherwiseNull();
      default ->
          when(condition(depth), of.apply(depth))
              .when(condition(depth), of.apply(depth))
              .otherwise(of.apply(depth));
    };
  }

  private <N extends Number> Expr<N> arithmetic(int depth, IntFunction<Expr<N>> of, boolean exact) {
    NumberExpr<N> left = number(of.apply(depth));
    return switch (random.nextInt(8)) {
      case 0 -> left.plus(of.apply(depth));
      case 1 -> left.minus(of.apply(depth));
      case 2 -> left.times(of.apply(0));
      case 3 -> left.dividedBy(of.apply(depth));
      case 4 -> exact ? left.mod(of.apply(depth)) : left;
      case 5 -> left.negate();
      case 6 -> left.abs();
      default -> choice(depth, of);
    };
  }

  public Expr<Integer> whole(int depth) {
    if (depth == 0) {
      return any(
          List.of(
              table.column("whole", Integer.class),
              table.column("whole", Integer.class),
              value(smallInt()),
              value(sometimes(1), DataType.INT),
              table.column("small", Short.class).cast(DataType.INT)));
    }
    return switch (random.nextInt(9)) {
      case 0 -> text(words(depth - 1)).length();
      case 1 ->
          any(List.<Expr<?>>of(decimal(0), real(0), words(0), condition(depth - 1)))
              .cast(DataType.INT);
      case 2 -> number(table.column("big", Long.class)).dividedBy(1000L).cast(DataType.INT);
      default -> arithmetic(depth - 1, this::whole, true);
    };
  }

  public Expr<BigDecimal> decimal(int depth) {
    if (depth == 0) {
      return any(
          List.of(
              table.column("money", BigDecimal.class),
              table.column("wide", BigDecimal.class),
              table.column("free", BigDecimal.class),
              value(someDecimal())));
    }
    return switch (random.nextInt(7)) {
      case 0 -> any(List.<Expr<?>>of(whole(depth - 1), real(0), words(0))).cast(DataType.DECIMAL);
      case 1 -> decimal(depth - 1).cast(DataType.DECIMAL.precision(30, 1));
      default -> arithmetic(depth - 1, this::decimal, true);
    };
  }

  private Expr<Double> real(int depth) {
    if (depth == 0) {
      return any(
          List.of(
              table.column("real", Double.class),
              value(someDouble()),
              table.column("single", Float.class).cast(DataType.DOUBLE)));
    }
    return random.nextInt(5) == 0
        ? any(List.<Expr<?>>of(whole(depth - 1), decimal(0))).cast(DataType.DOUBLE)
        : arithmetic(depth - 1, this::real, false);
  }

  public Expr<String> words(int depth) {
    if (depth == 0) {
      return any(
          List.of(
              table.column("text", String.class),
              table.column("text", String.class),
              value(any(WORDS)),
              value(sometimes("a"), DataType.STRING)));
    }
    return switch (random.nextInt(7)) {
      case 0 -> text(words(depth - 1)).lower();
      case 1 -> text(words(depth - 1)).upper();
      case 2 ->
          any(List.<Expr<?>>of(
                  whole(depth - 1),
                  decimal(depth - 1),
                  table.column("day", LocalDate.class),
                  table.column("uuid", UUID.class),
                  table.column("nativeMood", Mood.class)))
              .cast(DataType.STRING);
      case 3 -> document(depth - 1).text(path());
      case 4 -> choice(depth - 1, this::words);
      default -> text(words(depth - 1)).concat(words(depth - 1));
    };
  }

  private Expr<Instant> instant(int depth) {
    return depth == 0
        ? any(
            List.of(
                table.column("instant", Instant.class),
                value(someInstant()),
                table.column("day", LocalDate.class).cast(DataType.INSTANT)))
        : choice(depth - 1, this::instant);
  }

  private JsonPath path() {
    List<Object> steps = List.of("a", "b", "0", 0, 1, 5);
    return random.nextBoolean() ? JsonPath.of(any(steps)) : JsonPath.of(any(steps), any(steps));
  }

  private JsonExpr<Json> document(int depth) {
    if (depth == 0) {
      return random.nextInt(4) == 0
          ? json(value(Json.of(any(DOCUMENTS))))
          : json(table.column("json", Json.class));
    }
    JsonExpr<Json> inner = document(depth - 1);
    Expr<?> added =
        any(List.of(document(0), whole(0), words(0), table.column("flag", Boolean.class)));
    return switch (random.nextInt(4)) {
      case 0 -> inner.get(path());
      case 1 -> inner.set(path(), added);
      case 2 -> inner.insert(path(), added);
      default -> inner.remove(path());
    };
  }

  private <T> Condition comparison(Expr<T> left, Expr<T> right, Supplier<T> constant) {
    return switch (random.nextInt(12)) {
      case 0 -> left.eq(right);
      case 1 -> left.ne(right);
      case 2 -> left.lt(right);
      case 3 -> left.ge(right);
      case 4 -> left.sameAs(right);
      case 5 -> left.eq(constant.get());
      case 6 -> left.gt(constant.get());
      case 7 -> left.between(constant.get(), constant.get());
      case 8 -> left.isNull();
      case 9 -> left.notIn(Stream.generate(constant).limit(random.nextInt(4)).toList());
      default -> {
        List<T> few = Stream.generate(constant).limit(3).toList();
        List<T> list = Stream.generate(() -> any(few)).limit(any(List.of(2, 150))).toList();
        yield random.nextBoolean()
            ? left.in(list)
            : tuple(left, table.column("flag", Boolean.class))
                .in(list.stream().map(value -> List.of(value, true)).toList());
      }
    };
  }

  public Condition condition(int depth) {
    int inner = Math.max(0, depth - 1);
    return switch (random.nextInt(depth == 0 ? 12 : 18)) {
      case 0, 1 -> comparison(whole(inner), whole(inner), this::smallInt);
      case 2 -> comparison(decimal(inner), decimal(inner), this::someDecimal);
      case 3 -> comparison(real(inner), real(inner), this::someDouble);
      case 4 -> comparison(words(inner), words(inner), () -> any(WORDS));
      case 5 -> comparison(instant(inner), instant(inner), this::someInstant);
      case 6 ->
          comparison(
              table.column("nativeMood", Mood.class),
              any(
                  List.of(
                      table.column("mood", Mood.class), table.column("nativeMood", Mood.class))),
              () -> any(List.of(Mood.values())));
      case 7 -> text(words(inner)).like(any(PATTERNS));
      case 8 -> text(words(inner)).ilike(any(PATTERNS));
      case 9 -> comparison(table.column("uuid", UUID.class), value(someUuid()), this::someUuid);
      case 10 ->
          comparison(table.column("bytes", byte[].class), value(someBytes()), this::someBytes);
      case 11 ->
          random.nextBoolean()
              ? comparison(
                  table.column("single", Float.class), value(0.1f), () -> (float) someDouble())
              : comparison(
                  table.column("clock", LocalTime.class),
                  value(LocalTime.MIDNIGHT),
                  () -> LocalTime.ofInstant(someInstant(), ZoneOffset.UTC));
      case 12 -> condition(inner).and(condition(inner));
      case 13 -> condition(inner).or(condition(inner));
      case 14 -> condition(inner).not();
      case 15 ->
          comparison(condition(inner), table.column("flag", Boolean.class), random::nextBoolean);
      case 16 -> document(inner).eq(document(inner));
      default -> {
        var other = table.as("other");
        yield decimal(inner)
            .in(
                select(
                        any(
                            List.of(
                                other.column("money", BigDecimal.class),
                                other.column("free", BigDecimal.class))))
                    .where(other.column("id", Long.class).lt(table.column("id", Long.class))));
      }
    };
  }
}
