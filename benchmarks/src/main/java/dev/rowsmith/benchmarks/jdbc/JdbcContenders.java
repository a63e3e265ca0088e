package dev.rowsmith.benchmarks.jdbc;

import dev.rowsmith.benchmarks.contender.Client;
import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.contender.Flags;
import dev.rowsmith.benchmarks.contender.Output;
import dev.rowsmith.benchmarks.race.Role;
import dev.rowsmith.benchmarks.workload.Job;
import dev.rowsmith.benchmarks.workload.Work;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Hand-written JDBC. Each contender holds a connection of its own, and so pays for no pool. */
public final class JdbcContenders {
  private JdbcContenders() {}

  public static List<Contender> of(Job job) {
    if (job.work() == Work.REJECTS) {
      return List.of();
    }
    if (job.work().reads() || job.rows() == 1) {
      return oneStatement(job);
    }
    List<Contender> all =
        switch (job.engine()) {
          case POSTGRESQL -> new PostgresContenders(job).all();
          case MARIADB -> new MariaDbContenders(job).all();
          case MYSQL -> throw job.notMeasured();
          case SQLITE -> new SqliteContenders(job).all();
        };
    // Page sizes above the job's come to the same thing, and have the same name.
    Set<String> names = new HashSet<>();
    return all.stream().filter(contender -> names.add(contender.name())).toList();
  }

  private static List<Contender> oneStatement(Job job) {
    Way way =
        switch (job.work()) {
          case READ -> Reads.all();
          case FIND -> Reads.byKey();
          case UPDATE -> ManyRows.of(Shape.change(job), rows -> Shape.change(job).update(), 1);
          default -> ManyRows.insert(Shape.fresh(job), 1, KeyReader.NONE);
        };
    String flags =
        switch (job.engine()) {
          case POSTGRESQL -> Flags.BINARY;
          case MARIADB -> Flags.PREPARED;
          case MYSQL -> throw job.notMeasured();
          case SQLITE -> Flags.LEAN;
        };
    return List.of(
        tuned("prepared once", flags, way),
        contender("prepared each time", Role.PLAIN_JDBC, "", way));
  }

  static Contender plain(Way way) {
    return contender("plain batch", Role.PLAIN_JDBC, "", way);
  }

  /** It keeps its statements from call to call. */
  static Contender tuned(String name, String flags, Way way) {
    return contender(name, Role.TUNED_JDBC, flags, way);
  }

  /** A name for a way that sends pages of a size. */
  static String paged(String name, int pageSize, Job job) {
    return name + " x " + Math.min(pageSize, job.rows());
  }

  private static Contender contender(String name, Role role, String flags, Way way) {
    return new Contender(
        name,
        role,
        url -> {
          Connection connection = DriverManager.getConnection(url.apply(flags));
          Statements statements = new Statements(connection);
          return Client.of(
              rows -> {
                boolean atomic = way.isAtomic(rows.size());
                connection.setAutoCommit(atomic);
                return () -> {
                  Output output = way.run(statements, rows);
                  if (role == Role.PLAIN_JDBC) {
                    statements.closeAll();
                  }
                  if (!atomic) {
                    connection.commit();
                  }
                  return output;
                };
              },
              connection::close);
        });
  }
}
