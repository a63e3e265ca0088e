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
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** MariaDB's driver. */
final class MariaDbWire implements Wire {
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
    return MariaDbErrors.classify(failure);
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
    return !connection.getMetaData().getURL().contains("useAffectedRows=true");
  }

  @Override
  public boolean countsBatches(Connection connection) throws SQLException {
    return !connection.getMetaData().getURL().contains("useBulkStmts=true");
  }

  /** Only full statements, so that the driver's cache of them stays small. */
  @Override
  public PreparedStatement prepareForRows(Connection connection, String sql, int rows)
      throws SQLException {
    try {
      PreparedStatement prepared =
          rows == MariaDbVendor.ROWS_PER_STATEMENT
              ? ServerStatements.prepare(connection, sql)
              : null;
      return prepared != null ? prepared : prepare(connection, sql);
    } catch (LinkageError otherDriver) {
      return prepare(connection, sql);
    }
  }

  @Override
  public boolean isWellFormed(String url) {
    return !ServerUrls.misplacesCredentials(url) && url.contains("//");
  }
}
