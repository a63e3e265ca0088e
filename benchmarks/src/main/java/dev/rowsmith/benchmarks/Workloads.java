package dev.rowsmith.benchmarks;

import dev.rowsmith.benchmarks.forked.StartUp;
import dev.rowsmith.benchmarks.forked.Streaming;
import dev.rowsmith.benchmarks.race.Workload;
import dev.rowsmith.benchmarks.workload.Job;
import dev.rowsmith.benchmarks.workload.Layout;
import dev.rowsmith.benchmarks.workload.Place;
import dev.rowsmith.benchmarks.workload.Work;
import dev.rowsmith.servers.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The list of workloads. */
final class Workloads {
  private static final List<Work> WRITES =
      List.of(Work.INSERT, Work.INSERT_KEYS, Work.UPSERT, Work.UPDATE);

  /** MySQL is left out, as it has no hand-written JDBC to be measured against. */
  private static final List<Engine> ENGINES =
      List.of(Engine.POSTGRESQL, Engine.MARIADB, Engine.SQLITE);

  private Workloads() {}

  /** A large write has so many rows. */
  static List<Workload> all(int rows) {
    List<Workload> all = new ArrayList<>();
    for (Engine engine : ENGINES) {
      jobs(engine, rows).forEach(job -> all.add(new InProcess(job)));
      all.add(new Streaming(engine, rows * 100));
    }
    all.add(new StartUp());
    return all;
  }

  private static List<Job> jobs(Engine engine, int rows) {
    List<Job> jobs = new ArrayList<>();
    Function<Work, Job> large =
        work -> new Job(engine, work, "", Layout.NARROW, rows, 1, Place.LOCAL);
    Stream.concat(
            WRITES.stream(),
            Stream.of(Work.REJECTS, Work.READ, Work.SESSION_ADD, Work.SESSION_CHANGE))
        .map(large)
        .forEach(jobs::add);
    for (Work work : WRITES) {
      jobs.add(new Job(engine, work, "-wide", Layout.WIDE, share(rows, 4), 1, Place.LOCAL));
    }
    boolean embedded = engine == Engine.SQLITE;
    for (Work work : List.of(Work.INSERT, Work.UPDATE, Work.FIND)) {
      int calls = embedded ? share(rows * 2, 5) : share(rows, work == Work.FIND ? 25 : 125);
      jobs.add(small(engine, work, 1, calls, embedded ? Place.IN_MEMORY : Place.LOCAL));
    }
    for (Work work : WRITES) {
      jobs.add(small(engine, work, 10, share(rows, embedded ? 1_000 : 400), Place.LOCAL));
      jobs.add(small(engine, work, 100, share(rows, 1_250), Place.LOCAL));
      jobs.add(small(engine, work, 1_000, share(rows, 10_000), Place.LOCAL));
    }
    if (!embedded) {
      jobs.add(new Job(engine, Work.INSERT, "", Layout.NARROW, rows, 1, Place.DELAYED));
      jobs.add(small(engine, Work.UPSERT, 100, share(rows, 10_000), Place.DELAYED));
      jobs.add(small(engine, Work.INSERT_KEYS, 10, share(rows, 2_500), Place.DELAYED));
      jobs.add(small(engine, Work.UPDATE, 1, share(rows, 2_000), Place.DELAYED));
    }
    return jobs;
  }

  private static Job small(Engine engine, Work work, int rows, int calls, Place place) {
    return new Job(engine, work, "-" + rows, Layout.NARROW, rows, calls, place);
  }

  private static int share(int whole, int parts) {
    return Math.max(1, whole / parts);
  }
}
