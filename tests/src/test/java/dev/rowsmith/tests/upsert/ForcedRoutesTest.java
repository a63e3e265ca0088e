package dev.rowsmith.tests.upsert;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.statement.Route;
import dev.rowsmith.statement.Upsert;
import dev.rowsmith.tests.model.Pair;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Ways;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/**
 * Random merges by each route that can be forced, beside a map that takes their rows one by one.
 */
class ForcedRoutesTest {
  @DatabaseTest
  void mergeLeavesTheSameRowsByEveryRoute(TestDb t) {
    Database db = t.with(PAIR);
    Set<Route> reached = EnumSet.noneOf(Route.class);
    for (boolean secondKey : new boolean[] {false, true}) {
      if (secondKey) {
        t.execute("CREATE UNIQUE INDEX by_b ON pair (b)");
      }
      for (int seed = 0; seed < Integer.getInteger("rowsmith.cases", 12); seed++) {
        Random random = new Random(seed * 7919L);
        // Where b is a key, a few rows take another row's.
        List<Pair> rows =
            random
                .ints(2 + random.nextInt(60), 0, 40)
                .mapToObj(
                    id ->
                        new Pair(
                            id,
                            random.nextBoolean() ? null : random.nextInt(),
                            random.nextInt(50) == 0 ? id + 1 : id))
                .toList();
        Map<Integer, Pair> expected = new TreeMap<>();
        int refused = oneByOne(rows, expected, secondKey);
        Upsert<Pair> merge = insert(PAIR).entities(rows).onConflict(PAIR.id).merge();
        for (Upsert<Pair> way : Ways.forced(db, merge, merge::via)) {
          Route route = db.explain(way).route();
          reached.add(route);
          if (refused >= 0) {
            assertThatThrownBy(() -> db.run(way))
                .as("seed %d, %s", seed, route)
                .isInstanceOf(UniqueViolationException.class)
                .hasMessageContaining("rows[" + refused + "]");
          } else {
            assertThat(db.run(way)).isEqualTo(rows.size());
          }
          assertThat(t.query("SELECT id, a, b FROM pair ORDER BY id"))
              .as("seed %d, %s", seed, route)
              .isEqualTo(expected.values().stream().map(ForcedRoutesTest::values).toList());
          db.run(delete(PAIR).all());
        }
      }
    }
    assertThat(reached)
        .contains(t.usually(t.fastestRoute()).on(POSTGRESQL, Route.UNNEST).get(), Route.SINGLE_ROW);
  }

  /** Gives the position of the row that is refused, which leaves nothing stored, or -1. */
  private static int oneByOne(List<Pair> rows, Map<Integer, Pair> stored, boolean secondKey) {
    for (int r = 0; r < rows.size(); r++) {
      Pair row = rows.get(r);
      if (secondKey
          && stored.values().stream()
              .anyMatch(other -> other.id() != row.id() && other.b().equals(row.b()))) {
        stored.clear();
        return r;
      }
      stored.put(row.id(), row);
    }
    return -1;
  }

  private static List<Object> values(Pair pair) {
    return Arrays.asList(
        (long) pair.id(), pair.a() == null ? null : Long.valueOf(pair.a()), (long) pair.b());
  }
}
