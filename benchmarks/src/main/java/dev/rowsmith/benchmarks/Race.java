package dev.rowsmith.benchmarks;

import dev.rowsmith.benchmarks.contender.Client;
import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.contender.Keys;
import dev.rowsmith.benchmarks.workload.Fixture;
import dev.rowsmith.benchmarks.workload.Workload;
import dev.rowsmith.servers.Durability;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Times the contenders of one workload. Each round runs them all once, and starts one further on
 * than the round before, so that a drift in the machine's speed falls on all alike.
 */
final class Race implements AutoCloseable {
  private record Lane(Contender contender, Client client, List<Double> millis) {}

  private final Workload workload;
  private final Fixture fixture;
  private final List<Lane> lanes = new ArrayList<>();

  private Race(Workload workload, Fixture fixture) {
    this.workload = workload;
    this.fixture = fixture;
  }

  static Result run(
      Workload workload, List<Contender> contenders, Options options, Durability durability)
      throws SQLException {
    try (var fixture = new Fixture(workload, durability);
        var race = new Race(workload, fixture)) {
      for (Contender contender : contenders) {
        race.enter(contender);
      }
      return new Result(workload, fixture.versions(), race.rounds(options));
    }
  }

  private void enter(Contender contender) throws SQLException {
    Client client = contender.opener().open(fixture.database(), fixture.input());
    lanes.add(new Lane(contender, client, new ArrayList<>()));
  }

  private List<Timing> rounds(Options options) {
    var order = new ArrayList<>(lanes);
    for (int round = 0; round < options.warmups() + options.runs(); round++) {
      for (Lane lane : order) {
        double millis = time(lane);
        if (round >= options.warmups()) {
          lane.millis().add(millis);
        }
      }
      Collections.rotate(order, -1);
    }
    return lanes.stream().map(lane -> new Timing(lane.contender(), lane.millis())).toList();
  }

  private double time(Lane lane) {
    try {
      fixture.reset();
      // Nobody pays for the garbage of the last run and its check.
      System.gc();
      long start = System.nanoTime();
      Keys keys = lane.client().write();
      long nanos = System.nanoTime() - start;
      fixture.check(keys.toArray());
      return nanos / 1e6;
    } catch (SQLException | RuntimeException e) {
      throw new IllegalStateException(
          "%s, %s: %s".formatted(workload.name(), lane.contender().name(), e.getMessage()), e);
    }
  }

  @Override
  public void close() throws SQLException {
    for (Lane lane : lanes) {
      lane.client().close();
    }
  }
}
