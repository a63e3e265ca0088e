package dev.rowsmith.tests.property;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.tuple;
import static dev.rowsmith.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.error.ConstraintViolationException;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.expr.TupleExpr;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.Engines;
import dev.rowsmith.statement.ByKey;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.TableWrite;
import dev.rowsmith.table.Table;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/**
 * A many-row write with sub-queries has one result: on every database, at every page size, and when
 * each of its rows is a statement of its own.
 */
class DatabasesAndPagesAgreeTest {
  private static final int ONE_BY_ONE = 0;

  /** A write of any of its rows, at a page size. */
  private record ManyRows(
      List<Map<String, Object>> rows,
      BiFunction<List<Map<String, Object>>, Integer, Query<Tuple>> write) {}

  @Test
  void manyRowWritesHaveOneResult() {
    Map<Integer, List<Object>> agreed = new HashMap<>();
    for (Engine engine : Engines.selected()) {
      try (TestDb t = new TestDb(engine)) {
        AtomicInteger seeds = new AtomicInteger();
        AtomicInteger succeeded = new AtomicInteger();
        Seeds.check(
            t,
            (random, now) -> {
              int seed = seeds.getAndIncrement();
              ManyRows many = manyRows(random, random.anyTable());
              List<Object> first = outcome(now, many, ONE_BY_ONE);
              String what = engine + " " + many.write().apply(many.rows(), 1) + " " + many.rows();
              assertThat(first)
                  .as("against another database: %s", what)
                  .isEqualTo(agreed.computeIfAbsent(seed, key -> first));
              for (int pageSize : List.of(2, 100)) {
                assertThat(outcome(now, many, pageSize))
                    .as("pages of %d: %s", pageSize, what)
                    .isEqualTo(first);
              }
              succeeded.addAndGet(first.size() > 1 ? 1 : 0);
            });
        assertThat(succeeded.get())
            .as("writes that were not refused")
            .isGreaterThanOrEqualTo(Seeds.COUNT / 3);
      }
    }
  }

  /** What is returned and then stored, or else the type of the refusal. */
  private static List<Object> outcome(Snapshot now, ManyRows many, int pageSize) {
    List<Object> outcome = new ArrayList<>();
    try {
      World.undone(
          now.tx(),
          tx -> {
            List<Object> returned = new ArrayList<>();
            for (var rows :
                pageSize == ONE_BY_ONE
                    ? many.rows().stream().map(List::of).toList()
                    : List.of(many.rows())) {
              tx.run(many.write().apply(rows, Math.max(1, pageSize)))
                  .forEach(row -> returned.add(row.values()));
            }
            outcome.add(returned);
            outcome.add(now.stored());
          });
    } catch (ConstraintViolationException | NotFoundException | UnsupportedFeatureException e) {
      outcome.add(e.getClass().getSimpleName());
    }
    return outcome;
  }

  private static <E> ManyRows manyRows(RandomTerms random, Shape<E> target) {
    List<Shape<?>> own = List.of(target);
    int kind = (int) random.small();
    boolean inserts = kind <= 3;
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int r = 0; r < 4; r++) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("id", kind == 1 ? World.ROWS + 1L + r : random.small() + (inserts ? 3 : 0));
      if (inserts || random.oneIn(3)) {
        row.put(
            "ref",
            kind == 1 && target.storage().root().matches("shop|tree|worker")
                ? World.ROWS + r + (random.oneIn(12) ? 2L : 0L)
                : random.small());
      }
      row.put(
          target.storage().number(),
          random.oneIn(3) ? random.anyNumber(inserts ? List.of() : own, 2).expr() : random.small());
      rows.add(row);
    }
    TupleExpr returned = tuple(target.id(), target.n(), random.anyNumber(own, 2).expr());
    Expr<Boolean> condition =
        random.oneIn(2) ? random.condition(own, 1).expr() : target.id().gt(0L);
    Expr<Long> number = random.anyNumber(own, 2).expr();
    boolean lenient = !random.oneIn(4);
    Table<E> table = target.table();
    return new ManyRows(
        rows,
        (some, size) -> {
          if (inserts) {
            Insert<E> insert = insert(table).maps(some).pageSize(size);
            TableWrite write =
                kind == 1
                    ? insert
                    : lenient
                        ? insert.onConflict(target.id()).set(target.n(), number).where(condition)
                        : insert.onConflict(target.id()).skip();
            return write.returning(returned);
          }
          ByKey<E> byKey =
              (kind == 4 ? delete(table).maps(some) : update(table).maps(some))
                  .where(condition)
                  .pageSize(size);
          return (lenient ? byKey.allowMissing() : byKey).returning(returned);
        });
  }
}
