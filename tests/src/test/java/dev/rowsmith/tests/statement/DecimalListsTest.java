package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A decimal is found in a list by its value, whatever the digits of either. */
class DecimalListsTest {
  @DatabaseTest
  void everyKindOfColumnMatchesEveryKindOfList(TestDb t) {
    Database db = t.with(SAMPLE);
    BigDecimal stored = new BigDecimal("2.50");
    db.run(insert(SAMPLE).row(SAMPLE.row().money(stored).wide(stored).free(stored).flag(true)));
    List<BigDecimal> many = IntStream.range(10, 3000).mapToObj(BigDecimal::valueOf).toList();
    List<BigDecimal> wide = List.of(new BigDecimal("1234567890123456789.5"));

    for (var column : List.of(SAMPLE.money, SAMPLE.wide, SAMPLE.free)) {
      for (List<BigDecimal> others : List.of(List.of(BigDecimal.ONE), many, wide)) {
        for (String spelling : List.of("2.5", "2.500", "2.51")) {
          List<BigDecimal> list =
              Stream.concat(others.stream(), Stream.of(new BigDecimal(spelling))).toList();
          boolean found = !spelling.equals("2.51");

          assertThat(
                  db.run(
                          select(
                                  column.in(list),
                                  column.notIn(list),
                                  column.eq(new BigDecimal(spelling)))
                              .one())
                      .values())
              .as("%s, %s among %s", column, spelling, others.size())
              .containsExactly(found, !found, found);
        }
      }
    }
  }
}
