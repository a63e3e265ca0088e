package dev.rowsmith.benchmarks;

import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.jdbc.MariaDbContenders;
import dev.rowsmith.benchmarks.jdbc.PostgresContenders;
import dev.rowsmith.benchmarks.jdbc.SqliteContenders;
import dev.rowsmith.benchmarks.rowsmith.RowsmithContenders;
import dev.rowsmith.benchmarks.workload.Workload;
import java.util.ArrayList;
import java.util.List;

/** Who races in each workload. */
final class Contenders {
  private Contenders() {}

  static List<Contender> of(Workload workload) {
    var all = new ArrayList<Contender>();
    all.addAll(RowsmithContenders.of(workload.work()));
    all.addAll(
        switch (workload.engine()) {
          case POSTGRESQL -> PostgresContenders.of(workload.work());
          case MARIADB -> MariaDbContenders.of(workload.work());
          case SQLITE -> SqliteContenders.of(workload.work());
        });
    return all;
  }
}
