package dev.rowsmith.tests.property;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.hardDelete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.number;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.tuple;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.property.CopiedTable.COPIED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.expr.TupleExpr;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.statement.InsertSelect;
import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.Select;
import dev.rowsmith.statement.TableWrite;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An insert from a query stores what the query gives. */
class InsertsStoreTheirQueriesTest {
  @Entity(table = "copied")
  record Copied(
      @Id @Identity Long id,
      @Nullable Long a,
      @Nullable Long b,
      @Nullable Long c,
      @Nullable Long d) {}

  @DatabaseTest
  void eachColumnHasWhatTheQuerySelected(TestDb t) {
    t.with(COPIED);
    Seeds.check(t, InsertsStoreTheirQueriesTest::check);
  }

  private static void check(RandomTerms random, Snapshot now) {
    RandomTerms.Filtered first = random.filtered(List.of(), 1);
    Shape<?> table = first.table();
    Expr<Long> second = random.anyNumber(List.of(table), 1).expr().as("second");
    Expr<Long> third =
        random.oneIn(2) ? random.constant().expr() : random.constant().expr().as("third");
    Query<Tuple> query = query(random, first, tuple(table.ref(), second, third));
    // A sub-query that follows the query's row, by the one column of it that is surely selected.
    Shape<?> other = random.tableBeside(List.of(table));
    Expr<Long> children =
        select(count()).from(other.table()).where(other.ref().eq(table.ref())).scalar();

    Rows before = Rows.of(now);
    List<List<Long>> expected = new ArrayList<>();
    World.undone(
        now.tx(),
        tx ->
            tx.run(query)
                .forEach(
                    row -> {
                      List<Long> given = row.values().stream().map(Long.class::cast).toList();
                      long counted =
                          before
                              .each(other)
                              .filter(
                                  child ->
                                      given.get(0) != null
                                          && given.get(0).equals(child.get(other, 1)))
                              .count();
                      expected.add(
                          Arrays.asList(
                              given.get(0),
                              given.get(1),
                              given.get(2) == null ? null : given.get(2) + 1,
                              counted));
                    }));
    InsertSelect<Copied> insert =
        insert(COPIED)
            .from(query)
            .set(COPIED.a, table.ref())
            .set(COPIED.b, second)
            .set(COPIED.c, number(third).plus(1L))
            .set(COPIED.d, children);

    long count =
        switch ((int) random.small() % 3) {
          case 0 -> now.tx().run(insert);
          case 1 -> now.tx().run(insert.returning(COPIED.id)).size();
          default -> now.tx().run(insert.onConflict(COPIED.id).skip());
        };

    assertThat(count).as("%s", insert).isEqualTo(expected.size());
    assertThat(now.read("SELECT a, b, c, d FROM copied"))
        .as("%s", insert)
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  private static Query<Tuple> query(
      RandomTerms random, RandomTerms.Filtered first, TupleExpr columns) {
    Select<Tuple> select = first.selecting(columns);
    Shape<?> table = first.table();
    int kind = (int) (random.small() + random.small());
    if (kind <= 4 && table.alias().isEmpty()) {
      return written(random, table, first.condition().expr()).returning(columns);
    }
    RandomTerms.Filtered next = random.filtered(List.of(), 1);
    Select<Tuple> more =
        next.selecting(
            tuple(
                random.anyColumn(next.table()).expr(),
                random.anyNumber(List.of(next.table()), 1).expr(),
                random.anyNumber(List.of(next.table()), 0).expr()));
    return switch (kind) {
      case 5 -> select.distinct();
      case 6 -> select.union(more);
      case 7 -> select.unionAll(more).orderBy(table.ref());
      case 8 -> select(cte("inner_rows", select.unionAll(more)));
      case 9 -> select.orderBy(table.id().desc()).limit(random.small());
      case 10 -> select.except(more);
      default -> select;
    };
  }

  private static <E> TableWrite written(
      RandomTerms random, Shape<E> table, Expr<Boolean> condition) {
    return random.oneIn(3)
        ? update(table.table()).set(table.n(), random.small()).where(condition)
        : random.oneIn(2)
            ? delete(table.table()).where(condition)
            : hardDelete(table.table()).where(condition);
  }
}
