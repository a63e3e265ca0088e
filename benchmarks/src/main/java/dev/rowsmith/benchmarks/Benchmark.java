package dev.rowsmith.benchmarks;

import dev.rowsmith.benchmarks.growth.Growth;
import dev.rowsmith.benchmarks.race.Race;
import dev.rowsmith.benchmarks.race.Result;
import dev.rowsmith.benchmarks.race.Track;
import dev.rowsmith.benchmarks.race.Workload;
import dev.rowsmith.benchmarks.report.Chart;
import dev.rowsmith.benchmarks.report.Csv;
import dev.rowsmith.benchmarks.report.Tables;
import dev.rowsmith.servers.Durability;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Races Rowsmith against hand-written JDBC and other libraries, on real databases that wait for the
 * disk.
 *
 * <pre>
 * mvn -q package -Pbench
 * mvn -q package -Pbench -Dbench.filter=sqlite/insert$
 * mvn -q package -Pbench -Dbench.growth
 * </pre>
 *
 * <p>See {@link Options}. {@code rowsmith.postgresql.url} and {@code rowsmith.mariadb.url} name
 * servers of your own.
 */
public final class Benchmark {
  private static final Pattern CHARTED = Pattern.compile("\\w+/(insert|insert-keys|upsert|update)");

  private Benchmark() {}

  public static void main(String[] args) throws SQLException, IOException {
    // An embedded MariaDB would keep the JVM alive after this method, whichever way it ends.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              failure.printStackTrace();
              System.exit(1);
            });
    Options options = Options.from(System.getProperties());
    if (Boolean.getBoolean("bench.growth")) {
      Growth.run(options.wanted(), options.output());
    } else {
      run(options);
    }
    System.exit(0);
  }

  private static void run(Options options) throws SQLException, IOException {
    List<Workload> workloads = options.workloads();
    Path csv = Files.createDirectories(options.output()).resolve("speed.csv");
    var tables = new Tables(System.out);
    tables.method();
    var results = new ArrayList<Result>();
    for (Workload workload : workloads) {
      try (Track track =
          workload.open(Durability.DEFAULT, role -> options.peers() || !role.isPeer())) {
        Result result = Race.run(workload, track, workload.rounds(options.rounds()));
        tables.detail(result);
        results.add(result);
      }
      Csv.write(results, csv);
    }
    tables.summary(results);
    List<Result> charted =
        results.stream().filter(result -> CHARTED.matcher(result.workload()).matches()).toList();
    if (!charted.isEmpty()) {
      Files.writeString(options.output().resolve("speed.svg"), Chart.of(charted));
    }
    System.out.printf("%nThe results are in %s.%n", options.output());
  }
}
