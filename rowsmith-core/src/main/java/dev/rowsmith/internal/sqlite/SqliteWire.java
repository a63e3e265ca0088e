package dev.rowsmith.internal.sqlite;

import dev.rowsmith.internal.jdbc.Codec;
import dev.rowsmith.internal.jdbc.Fault;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.TransactionMode;
import dev.rowsmith.internal.jdbc.Wire;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.sql.Lexer;
import dev.rowsmith.internal.sql.Tokens;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteOpenMode;

/** SQLite's driver. */
final class SqliteWire implements Wire {

  @Override
  public Codec codec(TypeModel<?> type) {
    return SqliteCodecs.of(type);
  }

  @Override
  public Fault classify(SQLException failure) {
    return SqliteErrors.classify(failure);
  }

  @Override
  public Undo adopt(Connection connection) throws SQLException {
    if (enforcesForeignKeys(connection)) {
      return Undo.NOTHING;
    }
    setForeignKeys(connection, "ON");
    return () -> setForeignKeys(connection, "OFF");
  }

  private static boolean enforcesForeignKeys(Connection connection) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement("PRAGMA foreign_keys");
        ResultSet row = statement.executeQuery()) {
      return row.next() && row.getBoolean(1);
    }
  }

  /**
   * The pragma does nothing inside a transaction, and with auto-commit off the driver keeps one
   * open.
   */
  private static void setForeignKeys(Connection connection, String state) throws SQLException {
    boolean autoCommit = connection.getAutoCommit();
    connection.setAutoCommit(true);
    execute(connection, "PRAGMA foreign_keys = " + state);
    connection.setAutoCommit(autoCommit);
  }

  @Override
  public @Nullable String objectionToJoining(Link link, TableModel table, boolean onlyAdds)
      throws SQLException {
    if (enforcesForeignKeys(link.connection())) {
      return null;
    }
    boolean refers =
        !link.query(
                "SELECT 1 FROM pragma_foreign_key_list(?)", row -> true, table.name().toString())
            .isEmpty();
    return refers || (!onlyAdds && !new SqliteCatalog().referrers(link, table.name()).isEmpty())
        ? "SQLite is not enforcing foreign keys on this connection, and cannot start inside your transaction. Add foreign_keys=true to the URL"
        : null;
  }

  @Override
  public Undo begin(Link link, TransactionMode mode) throws SQLException {
    Connection connection = link.connection();
    if (mode.refusesWrites()) {
      execute(connection, "PRAGMA query_only = ON");
      return () -> execute(connection, "PRAGMA query_only = OFF");
    }
    if (!mode.onlyReads()) {
      // The driver began a transaction that locks late. If that read first, it would fail at once
      // beside
      // another writer, instead of waiting its turn.
      link.own("COMMIT", PreparedStatement::executeUpdate);
      link.own("BEGIN IMMEDIATE", PreparedStatement::executeUpdate);
    }
    return Undo.NOTHING;
  }

  @Override
  public void rollback(Connection connection) throws SQLException {
    try {
      connection.rollback();
    } catch (SQLException e) {
      if (!String.valueOf(e.getMessage()).contains("no transaction is active")) {
        throw e;
      }
      // SQLite rolled back by itself, and the driver expects a transaction to be open.
      execute(connection, "BEGIN");
    }
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    try (java.sql.Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public PreparedStatement prepare(Connection connection, String sql) throws SQLException {
    try {
      return connection.prepareStatement(sql);
    } catch (SQLException e) {
      if (!SqliteFunctions.supply(connection, e)) {
        throw e;
      }
      return connection.prepareStatement(sql);
    }
  }

  @Override
  public boolean mayKeepStatements(Connection connection) throws SQLException {
    fetchKeys(connection, false);
    return true;
  }

  @Override
  public void handOver(Connection connection) throws SQLException {
    fetchKeys(connection, true);
  }

  /** The driver runs a query after each insert, in case its key is asked for. */
  private static void fetchKeys(Connection connection, boolean wanted) throws SQLException {
    connection.unwrap(SQLiteConnection.class).getConnectionConfig().setGetGeneratedKeys(wanted);
  }

  /** A wait for another connection's lock cannot be interrupted. */
  @Override
  public Undo limitWaits(Connection connection, long millis) throws SQLException {
    SQLiteConnection own = connection.unwrap(SQLiteConnection.class);
    int before = own.getBusyTimeout();
    own.setBusyTimeout((int) Math.min(before, millis));
    return () -> own.setBusyTimeout(before);
  }

  @Override
  public boolean livesInOneConnection(String url) {
    return url.equals("jdbc:sqlite:")
        || url.startsWith("jdbc:sqlite:?")
        || url.contains(":memory:")
        || url.contains("mode=memory");
  }

  @Override
  public Map<String, String> poolProperties(String url) {
    Map<String, String> properties = new HashMap<>(Map.of("foreign_keys", "true"));
    // Writers queue for one lock, and the driver's 3 seconds are less than one large write can
    // take.
    properties.put("busy_timeout", "30000");
    // The driver locks around each call itself, so SQLite need not lock again for each bound value.
    properties.put(
        "open_mode",
        Integer.toString(
            SQLiteOpenMode.READWRITE.flag
                | SQLiteOpenMode.CREATE.flag
                | SQLiteOpenMode.NOMUTEX.flag));
    properties.keySet().removeIf(name -> !name.equals("foreign_keys") && url.contains(name));
    return properties;
  }

  @Override
  public boolean hasOneWriter() {
    return true;
  }

  /** A cursor reads the table as it goes, so the rows are first copied to temporary storage. */
  @Override
  public String unaffectedByWrites(String query) {
    Tokens tokens = Lexer.SQLITE.read(query);
    return tokens.isSelect()
        ? "WITH rowsmith_rows AS MATERIALIZED ("
            + tokens.withoutEnd()
            + ") SELECT * FROM rowsmith_rows"
        : query;
  }

  @Override
  public boolean takesSavepointsMidWrite() {
    return false;
  }
}
