package dev.rowsmith.benchmarks.growth;

import dev.rowsmith.Database;
import dev.rowsmith.servers.Durability;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.Engines;
import dev.rowsmith.servers.ScratchDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.function.Predicate;

/**
 * Times each job at a size and at ten times that, and prints a table in Markdown. The servers do
 * not wait for the disk, whose fixed costs would hide the growth.
 */
public final class Growth {
  private static final int RUNS = 2;

  private final Predicate<String> wanted;
  private final List<String> lines = new ArrayList<>();

  private Growth(Predicate<String> wanted) {
    this.wanted = wanted;
  }

  /** Runs the jobs whose names, such as {@code sqlite/deep-graph}, are wanted. */
  public static void run(Predicate<String> wanted, Path output) throws IOException {
    Growth growth = new Growth(wanted);
    growth.print("| Job | n | n, ms | 10n, ms | Ratio |");
    growth.print("| --- | --: | --: | --: | --: |");
    growth.measure("client", Engine.SQLITE, GrowingJobs.IN_MEMORY);
    for (Engine engine : Engine.values()) {
      growth.measure(engine.name().toLowerCase(Locale.ROOT), engine, GrowingJobs.ON_DATABASE);
    }
    Files.write(Files.createDirectories(output).resolve("growth.md"), growth.lines);
  }

  private void measure(String place, Engine engine, List<GrowingJob> jobs) {
    List<GrowingJob> chosen =
        jobs.stream().filter(job -> wanted.test(place + "/" + job.name())).toList();
    if (chosen.isEmpty() || !Engines.isSelected(engine)) {
      return;
    }
    try (ScratchDatabase scratch = ScratchDatabase.create(engine, Durability.FAST);
        Database db = Database.open(scratch.url())) {
      for (GrowingJob job : chosen) {
        // The larger size goes first, and warms the JVM up for the smaller.
        double large = fastestMillis(db, job, 10 * job.size());
        double small = fastestMillis(db, job, job.size());
        print(
            String.format(
                Locale.ROOT,
                "| %s/%s | %,d | %.1f | %.1f | %.1f |",
                place,
                job.name(),
                job.size(),
                small,
                large,
                large / small));
      }
    }
  }

  private static double fastestMillis(Database db, GrowingJob job, int size) {
    LongSummaryStatistics nanos = new LongSummaryStatistics();
    for (int run = 0; run < RUNS; run++) {
      GrowingJobs.reset(db);
      job.work()
          .run(
              db,
              size,
              part -> {
                long start = System.nanoTime();
                part.run();
                nanos.accept(System.nanoTime() - start);
              });
    }
    return nanos.getMin() / 1e6;
  }

  private void print(String line) {
    System.out.println(line);
    lines.add(line);
  }
}
