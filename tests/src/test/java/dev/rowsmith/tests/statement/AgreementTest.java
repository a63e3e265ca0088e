package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.avg;
import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.countDistinct;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.max;
import static dev.rowsmith.Sql.min;
import static dev.rowsmith.Sql.rawQuery;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.sum;
import static dev.rowsmith.Sql.text;
import static dev.rowsmith.Sql.tuple;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Dialect;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.servers.Engines;
import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.Select;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.Row;
import dev.rowsmith.tests.model.Sample;
import dev.rowsmith.tests.support.RandomExpressions;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Random expressions give the same on every database, with their values bound or inlined. */
class AgreementTest {
  private static final int CASES = Integer.getInteger("rowsmith.cases", 400);

  private final List<TestDb> databases = Engines.selected().stream().map(TestDb::new).toList();

  AgreementTest() {
    List<Row<Sample>> rows = Stream.generate(new RandomExpressions(0)::row).limit(25).toList();
    databases.forEach(t -> t.with(SAMPLE).run(insert(SAMPLE).rows(rows)));
  }

  @AfterEach
  void dropDatabases() {
    databases.forEach(TestDb::close);
  }

  @Test
  void expressionsAgree() {
    check(
        random -> {
          Expr<?> expr = random.anything(3);
          return agree(tuple(SAMPLE.id, expr), what -> select(what).orderBy(SAMPLE.id));
        });
  }

  @Test
  void filtersGroupsAndOrdersAgree() {
    check(
        random -> {
          Condition filter = random.condition(2);
          Expr<String> key = text(random.words(1)).concat(SAMPLE.id.mod(2L).cast(DataType.STRING));
          Expr<BigDecimal> amount = random.decimal(1);
          return agree(
              tuple(
                  key,
                  count(),
                  sum(amount),
                  min(amount),
                  countDistinct(amount),
                  avg(random.whole(1)),
                  max(SAMPLE.flag),
                  min(SAMPLE.uuid)),
              what -> select(what).where(filter).groupBy(key).orderBy(key.desc()));
        });
  }

  private void check(Function<RandomExpressions, String> disagreement) {
    List<String> failures = new ArrayList<>();
    for (long seed = 1; seed <= CASES && failures.size() < 5; seed++) {
      String found = disagreement.apply(new RandomExpressions(seed));
      if (found != null) {
        failures.add("seed " + seed + ": " + found);
      }
    }
    assertThat(failures).isEmpty();
  }

  /** Returns null if all the answers are equal, and otherwise how they differ. */
  private String agree(Selectable<Tuple> what, Function<Selectable<Tuple>, Select<Tuple>> build) {
    Select<Tuple> select = build.apply(what);

    Map<String, List<?>> answers = new LinkedHashMap<>();
    for (TestDb t : databases) {
      answers.put(t.engine() + " bound", answer(t, select));
      answers.put(
          t.engine() + " inlined",
          answer(t, rawQuery(what, select.render(t.db().dialect()).inlined())));
    }
    Set<List<?>> different = new HashSet<>(answers.values());
    if (different.size() == 1 && !different.toString().contains("Exception")) {
      return null;
    }
    int row =
        IntStream.iterate(0, i -> i + 1)
            .filter(
                i ->
                    different.stream()
                                .map(rows -> i < rows.size() ? rows.get(i) : "")
                                .distinct()
                                .count()
                            > 1
                        || different.size() == 1)
            .findFirst()
            .orElseThrow();
    answers.replaceAll((way, rows) -> rows.stream().skip(row).limit(1).toList());
    return answers + " from " + select.render(Dialect.SQLITE).inlined();
  }

  private static List<?> answer(TestDb t, Query<Tuple> query) {
    try {
      // MariaDB has no negative zero.
      return t.db().run(query).stream()
          .map(
              row ->
                  row.values().stream()
                      .map(value -> value instanceof Double real ? (Object) (real + 0.0) : value)
                      .toList())
          .toList();
    } catch (RowsmithException e) {
      return List.of(e + " " + e.getCause());
    }
  }
}
