package dev.rowsmith.tests.growth;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.when;
import static dev.rowsmith.tests.growth.ArticleTable.ARTICLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Chains may be long, and an expression that would never end is refused. */
class LongExpressionsTest {
  /** A quadratic way would copy 20 billion references for each chain. */
  @Test
  void manyConditionsAreChainedFromEitherEnd() {
    Condition test = ARTICLE.id.eq(1L);
    Condition appended = test;
    Condition prepended = test;
    var query = select(ARTICLE.id).where(test);
    var cases = when(test, 1);
    for (int i = 0; i < 200_000; i++) {
      appended = appended.or(test);
      prepended = test.and(prepended);
      query = query.where(test);
      cases = cases.when(test, 1);
    }
    String sql = query.where(appended).where(prepended).where(cases.otherwise(0).eq(1)).toString();
    assertThat(sql.chars().filter(c -> c == '=').count()).isEqualTo(4 * 200_001 + 1);
  }

  @DatabaseTest
  void chainsThatShareTheirStartStayApart(TestDb t) {
    Database db = t.with(ARTICLE);
    db.run(insert(ARTICLE).rows(IntStream.range(0, 9).mapToObj(i -> ARTICLE.row().id(i).text(""))));
    Function<Condition, List<Long>> ids =
        test -> db.run(select(ARTICLE.id).where(test).orderBy(ARTICLE.id));
    Condition start = ARTICLE.id.eq(1L).or(ARTICLE.id.eq(2L));
    Condition one = start.or(ARTICLE.id.eq(3L));
    Condition other = ARTICLE.id.eq(4L).or(start);
    assertThat(ids.apply(one)).containsExactly(1L, 2L, 3L);
    assertThat(ids.apply(start)).containsExactly(1L, 2L);
    assertThat(ids.apply(other.or(one))).containsExactly(1L, 2L, 3L, 4L);
    assertThat(ids.apply(other)).containsExactly(1L, 2L, 4L);
  }

  @DatabaseTest
  void tenThousandTextsAreJoinedInOrder(TestDb t) {
    Database db = t.with(ARTICLE);
    db.run(insert(ARTICLE).row(ARTICLE.row().id(1).text("a")));
    var joined = ARTICLE.text.concat("b");
    StringBuilder expected = new StringBuilder("ab");
    for (int i = 0; i < 10_000; i++) {
      joined = joined.concat(" " + i);
      expected.append(' ').append(i);
    }
    assertThat(db.run(select(joined).one())).isEqualTo(expected.toString());
  }

  @Test
  void anExpressionThatDoublesFortyTimesIsRefusedAsItIsBuilt() {
    assertRefused(ARTICLE.id.plus(1L), sum -> sum.plus(sum));
    assertRefused(ARTICLE.id.eq(1L), test -> test.or(test));
    assertRefused(ARTICLE.id.eq(1L), test -> test.and(test).not());
    assertRefused(ARTICLE.text.concat("a"), text -> text.concat(text));
    assertRefused(
        ARTICLE.id.eq(1L), test -> ARTICLE.id.in(select(ARTICLE.id).where(test).where(test)));
  }

  private static <T> void assertRefused(T start, Function<T, T> doubling) {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> {
              T grown = start;
              for (int i = 0; i < 40; i++) {
                grown = doubling.apply(grown);
              }
            })
        .withMessageContaining("more than 10000000 columns, values and operators");
  }

  @Test
  void aListOfTwoMillionValuesIsWithinTheLimit() {
    assertThat(ARTICLE.id.in(Collections.nCopies(2_000_000, 1L)).or(ARTICLE.id.eq(2L))).isNotNull();
  }
}
