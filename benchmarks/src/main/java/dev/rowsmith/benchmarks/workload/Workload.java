package dev.rowsmith.benchmarks.workload;

import dev.rowsmith.servers.Engine;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** One line of the results: a kind of write, of some size, on one database. */
public record Workload(Engine engine, Work work, int rows) {
  /** Every kind of write on every database. */
  public static List<Workload> all(int rows) {
    return Arrays.stream(Engine.values())
        .flatMap(
            engine -> Arrays.stream(Work.values()).map(work -> new Workload(engine, work, rows)))
        .toList();
  }

  /** A name such as {@code sqlite/insert-keys}. */
  public String name() {
    return (engine + "/" + work).toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
