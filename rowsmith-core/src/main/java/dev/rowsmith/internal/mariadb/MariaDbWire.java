package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.jdbc.Codec;
import dev.rowsmith.internal.jdbc.Fault;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.ServerUrls;
import dev.rowsmith.internal.jdbc.StandardCodecs;
import dev.rowsmith.internal.jdbc.TransactionMode;
import dev.rowsmith.internal.jdbc.Wire;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Node;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** MariaDB's driver. */
public class MariaDbWire implements Wire {

  private static final Pattern CURSOR_FETCH = Pattern.compile("(?i)\\buseCursorFetch=(true|yes)");

  private volatile boolean mayHaveOwnDriver = true;

  @Override
  public Codec codec(TypeModel<?> type) {
    Codec standard = StandardCodecs.of(type);
    return switch (type.kind()) {
      // The driver would write a float's shortest digits, which a DOUBLE column takes for another
      // number.
      case FLOAT ->
          new Codec(
              Types.DOUBLE,
              (statement, i, stored) -> statement.setDouble(i, (Float) stored),
              standard.reader());
      case DECIMAL ->
          type.limits().scale() != Limits.NONE
              ? standard
              : standard.reading((rows, i) -> unpadded(rows.getBigDecimal(i)));
      // Not as text: the driver formats that through the JVM's time zone and calendar.
      case DATE -> standard.reading((rows, i) -> rows.getObject(i, LocalDate.class));
      case DATE_TIME -> standard.reading((rows, i) -> rows.getObject(i, LocalDateTime.class));
      case INSTANT ->
          standard.reading(
              (rows, i) -> {
                LocalDateTime time = rows.getObject(i, LocalDateTime.class);
                return time == null ? null : time.toInstant(ZoneOffset.UTC);
              });
      default -> standard;
    };
  }

  private static @Nullable BigDecimal unpadded(@Nullable BigDecimal value) {
    if (value == null || value.scale() < MariaDbDdl.WIDEST_DECIMAL.scale()) {
      return value;
    }
    return value.setScale(
        Math.max(0, value.stripTrailingZeros().scale()), RoundingMode.UNNECESSARY);
  }

  @Override
  public Fault classify(SQLException failure) {
    Fault clustered = Galera.fault(failure);
    return clustered != null ? clustered : MariaDbErrors.classify(failure);
  }

  @Override
  public Undo begin(Link link, TransactionMode mode) throws SQLException {
    String sql = mode.sql();
    if (sql != null) {
      link.execute(sql);
      // Started at once, or the options would wait for the next transaction that touches a table.
      link.execute("START TRANSACTION");
    }
    return Undo.NOTHING;
  }

  @Override
  public boolean countsMatchedRows(Connection connection) throws SQLException {
    return !(hasOwnDriver(connection)
        ? OwnDriver.countsChangedRowsOnly(connection)
        : hasFlag(connection, "useAffectedRows"));
  }

  @Override
  public boolean countsBatches(Connection connection) throws SQLException {
    return !(hasOwnDriver(connection)
        ? OwnDriver.sendsAllBatchesInBulk(connection)
        : hasFlag(connection, "useBulkStmts"));
  }

  @Override
  public Streaming streaming(Connection connection) throws SQLException {
    DatabaseMetaData driver = connection.getMetaData();
    if (!driver.getDriverName().startsWith("MySQL")) {
      return Streaming.UNTIL_NEXT_STATEMENT;
    }
    return CURSOR_FETCH.matcher(driver.getURL()).find() ? Streaming.CURSOR : Streaming.EXCLUSIVE;
  }

  @Override
  public boolean losesItsPlaceWithoutMemory() {
    return true;
  }

  /** Whether the driver sends a batch of inserts as one command. MySQL's does not. */
  static boolean sendsBulk(Connection connection) throws SQLException {
    DatabaseMetaData driver = connection.getMetaData();
    return driver.getDriverName().contains("MariaDB")
        && !driver.getURL().contains("useBulkStmtsForInserts=false");
  }

  /** MariaDB's driver builds its URL anew each time, and slowly. */
  private static boolean hasFlag(Connection connection, String flag) throws SQLException {
    return connection.getMetaData().getURL().contains(flag + "=true");
  }

  private boolean hasOwnDriver(Connection connection) throws SQLException {
    try {
      return mayHaveOwnDriver && OwnDriver.serves(connection);
    } catch (LinkageError absent) {
      mayHaveOwnDriver = false;
      return false;
    }
  }

  /** A full statement is most likely followed by more. */
  @Override
  public PreparedStatement prepareForRows(
      Connection connection, String sql, int rows, List<Node> outputs) throws SQLException {
    return rows == MariaDbVendor.ROWS_PER_STATEMENT
        ? prepareRecurring(connection, sql, outputs)
        : prepare(connection, sql);
  }

  @Override
  public PreparedStatement prepareRecurring(Connection connection, String sql, List<Node> outputs)
      throws SQLException {
    PreparedStatement prepared =
        hasOwnDriver(connection) ? OwnDriver.prepareOnServer(connection, sql, outputs) : null;
    // For FirstKeyRoute.
    return prepared != null
        ? prepared
        : outputs.isEmpty()
            ? connection.prepareStatement(sql, java.sql.Statement.RETURN_GENERATED_KEYS)
            : prepare(connection, sql);
  }

  @Override
  public boolean mayKeepStatements(Connection connection) throws SQLException {
    return hasOwnDriver(connection) && !OwnDriver.mayReconnect(connection);
  }

  @Override
  public boolean isWellFormed(String url) {
    return !ServerUrls.misplacesCredentials(url) && url.contains("//");
  }
}
