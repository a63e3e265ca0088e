package dev.rowsmith.examples.unicode;

import dev.rowsmith.statement.Progress;
import dev.rowsmith.statement.Route;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Prints a write's progress, and at the end its route and speed. */
final class Meter implements Consumer<Progress> {
  private static final int ROWS_A_LINE = 20_000;

  private final long start = System.nanoTime();
  private final Set<Route> routes = EnumSet.noneOf(Route.class);
  private long lines;

  @Override
  public void accept(Progress progress) {
    routes.add(progress.route());
    if (progress.rows() / ROWS_A_LINE > lines) {
      lines = progress.rows() / ROWS_A_LINE;
      System.out.printf("  %,7d rows sent%n", progress.rows());
    }
  }

  void finish(long rows) {
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.printf(
        "  %,7d rows went by %s in %.2f s (%,.0f rows a second)%n",
        rows,
        routes.stream().map(Route::name).collect(Collectors.joining(" and ")),
        seconds,
        rows / seconds);
  }
}
