package dev.rowsmith.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Runner;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.Route;
import dev.rowsmith.statement.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** An insert as it is, followed by a copy for each route that Rowsmith lets it be forced onto. */
public final class Ways {
  private Ways() {}

  /** The ways to run an insert for its count. */
  public static <E> List<Insert<E>> of(Runner db, Insert<E> insert) {
    return forced(db, insert, insert::via);
  }

  /** The ways to run an insert that returns something. */
  public static <E, T> List<Query<T>> returning(Runner db, Insert<E> insert, Selectable<T> what) {
    return forced(db, insert.returning(what), route -> insert.via(route).returning(what));
  }

  /** The ways to run any write that has routes, given how to force one. */
  public static <S extends Statement<?>> List<S> forced(
      Runner db, S write, Function<Route, S> via) {
    List<S> ways = new ArrayList<>(List.of(write));
    for (Route route : Route.values()) {
      S forced = via.apply(route);
      try {
        assertThat(db.explain(forced).route()).isEqualTo(route);
        ways.add(forced);
      } catch (UnsupportedFeatureException e) {
        assertThat(route).as("a statement a row is always safe").isNotEqualTo(Route.SINGLE_ROW);
      }
    }
    return ways;
  }
}
