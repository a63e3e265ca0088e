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
    return allowed(db, insert, each -> each);
  }

  /** The ways to run an insert that returns something. */
  public static <E, T> List<Query<T>> returning(Runner db, Insert<E> insert, Selectable<T> what) {
    return allowed(db, insert, each -> each.returning(what));
  }

  private static <E, S extends Statement<?>> List<S> allowed(
      Runner db, Insert<E> insert, Function<Insert<E>, S> finish) {
    List<S> ways = new ArrayList<>(List.of(finish.apply(insert)));
    for (Route route : Route.values()) {
      S forced = finish.apply(insert.via(route));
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
