package dev.rowsmith.benchmarks;

import dev.rowsmith.benchmarks.race.Rounds;
import dev.rowsmith.benchmarks.race.Workload;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * What to run, and how often.
 *
 * @param filter a regular expression, to be found in a workload's name
 * @param rows the size of a large write, which the other sizes follow
 * @param peers whether other libraries run
 * @param output the folder for the CSV and the chart
 */
record Options(String filter, int rows, Rounds rounds, boolean peers, Path output) {
  /** A blank property, which is how Maven passes one that is not set, takes its default. */
  static Options from(Properties properties) {
    return new Options(
        text(properties, "bench.filter", ""),
        number(properties, "bench.rows", 50_000, 1),
        new Rounds(
            number(properties, "bench.warmups", 3, 0), number(properties, "bench.runs", 15, 1)),
        !text(properties, "bench.peers", "true").equals("false"),
        Path.of(text(properties, "bench.output", "target/bench")));
  }

  private static String text(Properties properties, String name, String fallback) {
    String text = properties.getProperty(name, "").strip();
    return text.isEmpty() ? fallback : text;
  }

  private static int number(Properties properties, String name, int fallback, int least) {
    String text = text(properties, name, Integer.toString(fallback));
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least) {
      throw new IllegalArgumentException(
          "%s must be a whole number of at least %d, not '%s'".formatted(name, least, text));
    }
    return Integer.parseInt(text);
  }

  Predicate<String> wanted() {
    return Pattern.compile(filter, Pattern.CASE_INSENSITIVE).asPredicate();
  }

  List<Workload> workloads() {
    List<Workload> all = Workloads.all(rows);
    Predicate<String> wanted = wanted();
    List<Workload> chosen = all.stream().filter(workload -> wanted.test(workload.name())).toList();
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException(
          "bench.filter '%s' matches none of %s"
              .formatted(filter, all.stream().map(Workload::name).toList()));
    }
    return chosen;
  }
}
