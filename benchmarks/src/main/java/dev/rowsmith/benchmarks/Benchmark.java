package dev.rowsmith.benchmarks;

import dev.rowsmith.benchmarks.workload.Workload;
import dev.rowsmith.servers.Durability;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Races Rowsmith against hand-written JDBC, on real databases that wait for the disk.
 *
 * <pre>
 * mvn -q package -Pbench
 * mvn -q package -Pbench -Dbench.filter=sqlite/insert -Dbench.rows=1000
 * </pre>
 *
 * <p>{@code bench.runs} and {@code bench.warmups} set the number of rounds. {@code
 * rowsmith.postgresql.url} and {@code rowsmith.mariadb.url} name servers of your own.
 */
public final class Benchmark {
  private Benchmark() {}

  public static void main(String[] args) throws SQLException {
    // An embedded MariaDB would keep the JVM alive after this method, whichever way it ends.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              failure.printStackTrace();
              System.exit(1);
            });
    run(Options.from(System.getProperties()));
    System.exit(0);
  }

  private static void run(Options options) throws SQLException {
    List<Workload> workloads = options.workloads();
    var report = new Report(System.out);
    report.method(options);
    var results = new ArrayList<Result>();
    for (Workload workload : workloads) {
      Result result = Race.run(workload, Contenders.of(workload), options, Durability.DEFAULT);
      report.detail(result);
      results.add(result);
    }
    report.summary(results);
  }
}
