package dev.rowsmith.benchmarks.workload;

import dev.rowsmith.servers.Engine;
import java.util.Locale;

/**
 * What every contender of a workload must do.
 *
 * @param variant what its name says of its size or its table
 * @param rows of each call
 * @param calls of each run, one after another
 */
public record Job(
    Engine engine, Work work, String variant, Layout layout, int rows, int calls, Place place) {
  public String name() {
    return (engine + "/" + work + variant + (place == Place.LOCAL ? "" : "-" + place))
        .toLowerCase(Locale.ROOT)
        .replace('_', '-');
  }

  /** Returns what to throw for an engine that has no contenders. */
  public UnsupportedOperationException notMeasured() {
    return new UnsupportedOperationException("The benchmark has no contenders for " + engine);
  }
}
