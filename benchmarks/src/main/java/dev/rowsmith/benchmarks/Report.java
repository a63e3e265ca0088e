package dev.rowsmith.benchmarks;

import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.workload.Workload;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Prints results as tables. */
final class Report {
  private static final String DETAIL = "  %-36s %9s %9s %9s %7s %6s%n";
  private static final String SUMMARY = "%-23s %9s %6s %10s %6s %9s  %s%n";

  private final PrintStream out;

  Report(PrintStream out) {
    this.out = out;
  }

  void method(Options options) {
    Runtime runtime = Runtime.getRuntime();
    out.printf(
        Locale.ROOT,
        "Java %s, %s %s, %d cores, %d MB heap%n"
            + "Times are in ms: %d interleaved runs after %d warm-ups, each with its commit.%n"
            + "Building the rows is not timed, for any contender. Every run is checked.%n"
            + "Spread is the interquartile range over the median.%n"
            + "Ratio is the median over that of the fastest JDBC, so lower is better.%n",
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        runtime.availableProcessors(),
        runtime.maxMemory() >> 20,
        options.runs(),
        options.warmups());
  }

  void detail(Result result) {
    Workload workload = result.workload();
    out.printf(
        Locale.ROOT, "%n%s, %,d rows (%s)%n", workload.name(), workload.rows(), result.versions());
    out.printf(DETAIL, "", "median", "min", "max", "spread", "ratio");
    for (Timing timing : result.timings()) {
      out.printf(
          DETAIL,
          timing.contender().name(),
          millis(timing.median()),
          millis(timing.min()),
          millis(timing.max()),
          Math.round(timing.spread() * 100) + "%",
          ratio(result, timing));
    }
  }

  void summary(List<Result> results) {
    out.println();
    out.printf(SUMMARY, "", "Rowsmith", "ratio", "plain JDBC", "ratio", "best JDBC", "by");
    for (Result result : results) {
      Optional<Timing> rowsmith = result.fastest(Contender.Role.ROWSMITH::equals);
      Optional<Timing> plain = result.fastest(Contender.Role.PLAIN_JDBC::equals);
      out.printf(
          SUMMARY,
          result.workload().name(),
          rowsmith.map(timing -> millis(timing.median())).orElse("-"),
          rowsmith.map(timing -> ratio(result, timing)).orElse("-"),
          plain.map(timing -> millis(timing.median())).orElse("-"),
          plain.map(timing -> ratio(result, timing)).orElse("-"),
          millis(result.baseline().median()),
          result.baseline().contender().name());
    }
  }

  private static String millis(double millis) {
    return String.format(Locale.ROOT, millis < 10 ? "%.2f" : "%.1f", millis);
  }

  private static String ratio(Result result, Timing timing) {
    return String.format(Locale.ROOT, "%.2f", result.ratio(timing));
  }
}
