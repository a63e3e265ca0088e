package dev.rowsmith.benchmarks.workload;

import static dev.rowsmith.benchmarks.workload.ItemTable.ITEM;

import dev.rowsmith.Database;
import dev.rowsmith.servers.Durability;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.ScratchDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A workload's own database: it is reset before each run, and checked after it. */
public final class Fixture implements AutoCloseable {
  private static final int INNODB_LOCK_TIMEOUT = 1205;

  private final Workload workload;
  private final Dataset data;
  private final ScratchDatabase scratch;
  private final Connection connection;

  public Fixture(Workload workload, Durability durability) throws SQLException {
    this.workload = workload;
    this.data = Dataset.of(workload.work(), workload.rows());
    this.scratch = ScratchDatabase.create(workload.engine(), durability);
    this.connection = scratch.connect();
    try (Database db = Database.of(connection)) {
      db.createTables(ITEM);
    }
    execute("CREATE TABLE seed AS SELECT * FROM item");
    if (workload.engine() == Engine.POSTGRESQL) {
      // It would clean up after one contender in the time of the next.
      execute("ALTER TABLE item SET (autovacuum_enabled = false)");
      execute("ALTER TABLE seed SET (autovacuum_enabled = false)");
    }
    fillSeed();
  }

  /** Not through Rowsmith, whose code would then be warmed up more than the others'. */
  private void fillSeed() throws SQLException {
    connection.setAutoCommit(false);
    try (PreparedStatement statement =
        connection.prepareStatement("INSERT INTO seed VALUES (?, ?, ?, ?, ?, ?, ?)")) {
      for (Item item : data.before()) {
        statement.setLong(1, item.id());
        statement.setString(2, item.name());
        statement.setString(3, item.email());
        statement.setInt(4, item.quantity());
        statement.setDouble(5, item.price());
        statement.setBoolean(6, item.active());
        statement.setLong(7, item.stamp());
        statement.addBatch();
      }
      statement.executeBatch();
    }
    connection.commit();
    connection.setAutoCommit(true);
  }

  public ScratchDatabase database() {
    return scratch;
  }

  /** The rows to write. An insert ignores their keys. */
  public List<Item> input() {
    return data.input();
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
    refill();
    if (workload.engine() == Engine.POSTGRESQL && isSuperuser()) {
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
        execute(workload.engine() == Engine.SQLITE ? "DELETE FROM item" : "TRUNCATE TABLE item");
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
    if (data.before().isEmpty()) {
      return;
    }
    execute("INSERT INTO item SELECT * FROM seed ORDER BY id");
    execute(
        switch (workload.engine()) {
          case POSTGRESQL -> "VACUUM ANALYZE item";
          case MARIADB -> "ANALYZE TABLE item";
          case SQLITE -> "ANALYZE item";
        });
  }

  /**
   * Compares every stored value, and the keys that a run gave back, with what is expected. It reads
   * on a connection of its own, and so sees only what was committed.
   *
   * @throws IllegalStateException at the first difference
   */
  public void check(long[] keys) throws SQLException {
    Check.verify(workload.work(), data.after(), stored(), keys);
  }

  private List<Item> stored() throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery(
                "SELECT id, name, email, quantity, price, active, stamp FROM item ORDER BY id")) {
      var items = new ArrayList<Item>();
      while (rows.next()) {
        items.add(
            new Item(
                rows.getLong(1),
                rows.getString(2),
                rows.getString(3),
                rows.getInt(4),
                rows.getDouble(5),
                rows.getBoolean(6),
                rows.getLong(7)));
      }
      return items;
    }
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public void close() throws SQLException {
    try (scratch) {
      connection.close();
    }
  }
}
