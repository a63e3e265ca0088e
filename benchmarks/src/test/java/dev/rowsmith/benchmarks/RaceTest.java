package dev.rowsmith.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.benchmarks.contender.Client;
import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.contender.Output;
import dev.rowsmith.benchmarks.race.Race;
import dev.rowsmith.benchmarks.race.Result;
import dev.rowsmith.benchmarks.race.Role;
import dev.rowsmith.benchmarks.race.Rounds;
import dev.rowsmith.benchmarks.race.Track;
import dev.rowsmith.benchmarks.race.Workload;
import dev.rowsmith.benchmarks.workload.Job;
import dev.rowsmith.benchmarks.workload.Layout;
import dev.rowsmith.benchmarks.workload.Place;
import dev.rowsmith.servers.Durability;
import dev.rowsmith.servers.Engines;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RaceTest {
  /** No page size divides it, so the smaller ones send both full pages and a rest. */
  private static final int ROWS = 523;

  private static final Rounds TWICE = new Rounds(0, 2);

  /** Other sizes run the same code. */
  static Stream<Workload> workloads() {
    return Workloads.all(ROWS).stream()
        .filter(each -> Engines.isSelected(each.engine()))
        .filter(each -> !each.name().matches(".*(-10+|mariadb/stream|postgresql/stream)"));
  }

  static Stream<Job> writes() {
    return workloads()
        .filter(each -> each.name().matches("\\w+/[a-z-]+") && each instanceof InProcess)
        .map(each -> ((InProcess) each).job())
        .filter(job -> job.layout() == Layout.NARROW && job.place() == Place.LOCAL);
  }

  @ParameterizedTest
  @MethodSource("workloads")
  void everyContenderDoesTheWork(Workload workload) throws SQLException {
    try (Track track = workload.open(Durability.FAST, role -> true)) {
      Result result =
          Race.run(workload, track, workload instanceof InProcess ? TWICE : new Rounds(0, 1));

      assertThat(result.timings())
          .hasSameSizeAs(track.lanes())
          .allSatisfy(timing -> assertThat(timing.median()).isPositive());
      assertThat(result.fastest(Role.ROWSMITH::equals)).isPresent();
    }
  }

  @ParameterizedTest
  @MethodSource("writes")
  void contenderThatDoesNothingFailsEvenAfterOneThatWorks(Job job) throws SQLException {
    InProcess workload = new InProcess(job);
    Contender idle =
        new Contender("idle", Role.JDBI, url -> Client.of(rows -> () -> Output.NONE, () -> {}));

    try (Track track =
        new Contest(job, Durability.FAST, List.of(workload.contenders().get(0), idle))) {
      track.lanes().get(0).run().millis();
      assertThatThrownBy(() -> Race.run(workload, track, TWICE))
          .hasMessageStartingWith(job.name() + ", idle: row");
    }
  }
}
