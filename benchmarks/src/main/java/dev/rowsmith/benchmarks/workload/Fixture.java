package dev.rowsmith.benchmarks.workload;

import dev.rowsmith.Database;
import dev.rowsmith.servers.Durability;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.LoopbackProxy;
import dev.rowsmith.servers.ScratchDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A job's own database: it is reset before each run, and checked after it. */
public final class Fixture implements AutoCloseable {
  /** The step of the sequence {@code pooled}, from which a library may take keys in blocks. */
  public static final int POOLED_KEYS = 1_000;

  private static final int INNODB_LOCK_TIMEOUT = 1205;

  /** Smaller runs seldom reach the end of a log segment. */
  private static final int FILLS_LOG = 10_000;

  private final Job job;
  private final Engine engine;
  private final String table;
  private final List<Field> fields;
  private final Dataset data;
  private final ScratchDatabase scratch;
  private final @Nullable LoopbackProxy proxy;
  private final String url;
  private final Connection connection;
  private boolean filled;

  public Fixture(Job job, Durability durability) throws SQLException {
    this.job = job;
    this.engine = job.engine();
    this.table = job.layout().tableName();
    this.fields = job.layout().fields();
    this.data = Dataset.of(job);
    this.scratch = ScratchDatabase.create(engine, durability);
    // Connections to this name share one database, which lasts until the last is closed.
    String direct =
        job.place() == Place.IN_MEMORY
            ? "jdbc:sqlite:file:/" + UUID.randomUUID() + "?vfs=memdb"
            : scratch.url();
    this.proxy =
        job.place() == Place.DELAYED ? LoopbackProxy.start(direct, Duration.ofMillis(1)) : null;
    this.url = proxy == null ? direct : proxy.url();
    this.connection = DriverManager.getConnection(direct);
    try (Database db = Database.of(connection)) {
      db.createTables(job.layout().table());
    }
    execute("CREATE TABLE seed AS SELECT * FROM " + table);
    if (engine != Engine.SQLITE) {
      execute("CREATE SEQUENCE pooled INCREMENT BY " + POOLED_KEYS);
    }
    if (engine == Engine.POSTGRESQL) {
      // It would clean up after one contender in the time of the next.
      execute("ALTER TABLE " + table + " SET (autovacuum_enabled = false)");
      execute("ALTER TABLE seed SET (autovacuum_enabled = false)");
    }
    fillSeed();
  }

  /** Not through Rowsmith, whose code would then be warmed up more than the others'. */
  private void fillSeed() throws SQLException {
    connection.setAutoCommit(false);
    try (PreparedStatement statement =
        connection.prepareStatement(
            fields.stream()
                .map(field -> field.placeholder(engine))
                .collect(Collectors.joining(", ", "INSERT INTO seed VALUES (?, ", ")")))) {
      for (Sample row : data.before()) {
        statement.setLong(1, row.id());
        List<@Nullable Object> values = row.values();
        for (int i = 0; i < fields.size(); i++) {
          statement.setObject(i + 2, fields.get(i).bound(values.get(i), engine));
        }
        statement.addBatch();
      }
      statement.executeBatch();
    }
    connection.commit();
    connection.setAutoCommit(true);
  }

  /** The contenders' URL, with driver flags that are written as {@code a=1&b=2}. */
  public String url(String flags) {
    return flags.isEmpty() ? url : url + (url.contains("?") ? "&" : "?") + flags;
  }

  /**
   * The rows of each call. An insert ignores their keys, and an update all but their quantities.
   */
  public List<List<Sample>> inputs() {
    return Pages.of(data.input(), job.rows());
  }

  /** Names the database and its driver, with their versions. */
  public String versions() throws SQLException {
    var product = connection.getMetaData();
    return "%s %s, driver %s"
        .formatted(
            product.getDatabaseProductName(),
            product.getDatabaseProductVersion(),
            product.getDriverVersion());
  }

  /** Leaves the rows that a run starts from, with fresh statistics if there are any rows. */
  public void reset() throws SQLException {
    if (filled && job.work().reads()) {
      return;
    }
    refill();
    filled = true;
    if (engine == Engine.POSTGRESQL && data.input().size() >= FILLS_LOG && isSuperuser()) {
      // Filling a new log segment takes 15 ms or so, and would fall on whichever run came to the
      // end of the last.
      execute("SELECT pg_switch_wal()");
      execute("SELECT pg_logical_emit_message(true, 'benchmark', '')");
    }
  }

  private boolean isSuperuser() throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("SHOW is_superuser")) {
      return row.next() && row.getString(1).equals("on");
    }
  }

  /** InnoDB gives up on a truncation while its own background work has the table. */
  private void empty() throws SQLException {
    for (int tried = 1; ; tried++) {
      try {
        execute((engine == Engine.SQLITE ? "DELETE FROM " : "TRUNCATE TABLE ") + table);
        return;
      } catch (SQLException e) {
        if (e.getErrorCode() != INNODB_LOCK_TIMEOUT || tried == 3) {
          throw e;
        }
      }
    }
  }

  private void refill() throws SQLException {
    empty();
    if (!data.before().isEmpty()) {
      execute("INSERT INTO " + table + " SELECT * FROM seed ORDER BY id");
      execute(
          switch (engine) {
                case POSTGRESQL -> "VACUUM ANALYZE ";
                case MARIADB, MYSQL -> "ANALYZE TABLE ";
                case SQLITE -> "ANALYZE ";
              }
              + table);
    }
  }

  /**
   * Compares every stored value, and what a run gave back, with what is expected. It reads on a
   * connection of its own, and so sees only what was committed.
   *
   * @throws IllegalStateException at the first difference
   */
  public void check(List<?> output) throws SQLException {
    Check.verify(job.work(), data.after(), stored(), output);
  }

  private List<Check.Stored> stored() throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT * FROM " + table + " ORDER BY id")) {
      var stored = new ArrayList<Check.Stored>();
      while (rows.next()) {
        List<@Nullable Object> values = new ArrayList<>(fields.size());
        for (int i = 0; i < fields.size(); i++) {
          values.add(fields.get(i).read(rows, i + 2, engine));
        }
        stored.add(new Check.Stored(rows.getLong(1), values));
      }
      return stored;
    }
  }

  /** The whole number that a query gives. */
  public long number(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      row.next();
      return row.getLong(1);
    }
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public void close() throws SQLException {
    try (scratch;
        proxy) {
      connection.close();
    }
  }
}
