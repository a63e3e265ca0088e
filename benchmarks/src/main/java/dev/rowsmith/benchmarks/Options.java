package dev.rowsmith.benchmarks;

import dev.rowsmith.benchmarks.workload.Workload;
import java.util.List;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * What to run, and how often.
 *
 * @param filter a regular expression, to be found in a workload's name
 */
record Options(String filter, int rows, int runs, int warmups) {
  /** A blank property, which is how Maven passes one that is not set, takes its default. */
  static Options from(Properties properties) {
    return new Options(
        properties.getProperty("bench.filter", "").strip(),
        number(properties, "bench.rows", 50_000, 1),
        number(properties, "bench.runs", 9, 1),
        number(properties, "bench.warmups", 6, 0));
  }

  private static int number(Properties properties, String name, int fallback, int least) {
    String text = properties.getProperty(name, "").strip();
    if (text.isEmpty()) {
      return fallback;
    }
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least) {
      throw new IllegalArgumentException(
          "%s must be a whole number of at least %d, not '%s'".formatted(name, least, text));
    }
    return Integer.parseInt(text);
  }

  List<Workload> workloads() {
    List<Workload> all = Workload.all(rows);
    Predicate<String> wanted = Pattern.compile(filter, Pattern.CASE_INSENSITIVE).asPredicate();
    List<Workload> chosen = all.stream().filter(workload -> wanted.test(workload.name())).toList();
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException(
          "bench.filter '%s' matches none of %s"
              .formatted(filter, all.stream().map(Workload::name).toList()));
    }
    return chosen;
  }
}
