package dev.rowsmith.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.contender.Contender.Role;
import dev.rowsmith.benchmarks.workload.Work;
import dev.rowsmith.benchmarks.workload.Workload;
import dev.rowsmith.servers.Engine;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest {
  @Test
  void ratiosAreToTheFastestJdbcEvenIfThatIsThePlainBatch() {
    var result =
        new Result(
            new Workload(Engine.SQLITE, Work.INSERT_KEYS, 1_000),
            "SQLite",
            List.of(
                timing("Rowsmith", Role.ROWSMITH, 40.0, 20.0, 30.0, 90.0, 10.0),
                timing("tuned", Role.TUNED_JDBC, 70.0, 90.0),
                timing("plain", Role.PLAIN_JDBC, 40.0)));
    var printed = new ByteArrayOutputStream();
    var report = new Report(new PrintStream(printed, true, UTF_8));

    report.detail(result);
    report.summary(List.of(result));

    assertThat(printed.toString(UTF_8).replaceAll(" +", " "))
        .contains(
            "Rowsmith 30.0 10.0 90.0 67% 0.75",
            "tuned 80.0 70.0 90.0 13% 2.00", "sqlite/insert-keys 30.0 0.75 40.0 1.00 40.0 plain");
  }

  private static Timing timing(String name, Role role, Double... millis) {
    return new Timing(new Contender(name, role, null), List.of(millis));
  }
}
