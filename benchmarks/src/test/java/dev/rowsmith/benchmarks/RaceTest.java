package dev.rowsmith.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.benchmarks.contender.Client;
import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.contender.Keys;
import dev.rowsmith.benchmarks.workload.Workload;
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

  private static final Options TWICE = new Options("", ROWS, 1, 1);

  static Stream<Workload> workloads() {
    return Workload.all(ROWS).stream().filter(each -> Engines.selected().contains(each.engine()));
  }

  @ParameterizedTest
  @MethodSource("workloads")
  void everyContenderStoresTheRows(Workload workload) throws SQLException {
    List<Contender> contenders = Contenders.of(workload);

    Result result = Race.run(workload, contenders, TWICE, Durability.FAST);

    assertThat(result.timings())
        .hasSameSizeAs(contenders)
        .allSatisfy(timing -> assertThat(timing.millis()).hasSize(1));
  }

  @ParameterizedTest
  @MethodSource("workloads")
  void contenderThatWritesNothingFailsEvenAfterOneThatWorks(Workload workload) {
    var contenders = List.of(Contenders.of(workload).get(0), idle());

    assertThatThrownBy(() -> Race.run(workload, contenders, TWICE, Durability.FAST))
        .hasMessageStartingWith(workload.name() + ", idle: row");
  }

  private static Contender idle() {
    return new Contender(
        "idle",
        Contender.Role.PEER,
        (database, input) ->
            new Client() {
              @Override
              public Keys write() {
                return Keys.none();
              }

              @Override
              public void close() {}
            });
  }
}
