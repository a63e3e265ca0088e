package dev.rowsmith.internal.mysql;

import dev.rowsmith.internal.jdbc.Codec;
import dev.rowsmith.internal.jdbc.Fault;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.StandardCodecs;
import dev.rowsmith.internal.jdbc.TransactionMode;
import dev.rowsmith.internal.mariadb.MariaDbWire;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.value.Texts;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** MySQL's driver. */
final class MySqlWire extends MariaDbWire {
  private static final Pattern AFFECTED_ROWS = Pattern.compile("(?i)\\buseAffectedRows=(true|yes)");

  /** A URL with which the driver may go on in another session, on this server or another. */
  private static final Pattern MAY_RECONNECT =
      Pattern.compile("(?i)^(?!jdbc:mysql://)|^[^?]*,|\\bautoReconnect");

  private static final int PING_SECONDS = 5;

  private static final Set<Integer> KEY_TOO_WIDE = Set.of(1071, 1170, 3152);

  private static final Pattern CHECK = Pattern.compile("(?s)Check constraint '(.*)' is violated");

  private final KnownTriggers triggers = new KnownTriggers();

  /** The connection of this thread's call that has a time limit. */
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<@Nullable Connection> limited = new ThreadLocal<>();

  KnownTriggers triggers() {
    return triggers;
  }

  @Override
  public Undo begin(Link link, TransactionMode mode) throws SQLException {
    Undo undo = super.begin(link, mode);
    if (!mode.onlyReads() && !Servers.isMariaDb(link.connection())) {
      triggers.refresh(link);
    }
    return undo;
  }

  /** The driver spells a time with the digits of the JVM's locale. */
  @Override
  public Codec codec(TypeModel<?> type) {
    return type.kind() == Kind.TIME
        ? StandardCodecs.asText(
            stored -> Texts.format(Kind.TIME, stored),
            text -> Texts.parse(Kind.TIME, withAsciiDigits(text)))
        : super.codec(type);
  }

  private static String withAsciiDigits(String text) {
    StringBuilder ascii = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> ascii.appendCodePoint(Character.isDigit(c) ? '0' + Character.digit(c, 10) : c));
    return ascii.toString();
  }

  @Override
  public Undo limitWaits(Connection connection, long millis) throws SQLException {
    Undo restoreWaits = super.limitWaits(connection, millis);
    Connection outer = limited.get();
    limited.set(connection);
    return () -> {
      if (outer == null) {
        limited.remove();
      } else {
        limited.set(outer);
      }
      restoreWaits.run();
    };
  }

  /**
   * Once it has been asked to cancel a statement, the driver reports any failure as that. If the
   * connection was lost in its place, the statement may have been committed.
   */
  private boolean cancellationHidesALoss() {
    Connection connection = limited.get();
    try {
      return connection != null && !connection.isValid(PING_SECONDS);
    } catch (SQLException e) {
      return true;
    }
  }

  @Override
  public Fault classify(SQLException thrown) {
    SQLException failure =
        thrown instanceof BatchUpdateException && thrown.getCause() instanceof SQLException cause
            ? cause
            : thrown;
    // The driver's own failures have neither a code nor a state that tells them apart.
    String type = failure.getClass().getSimpleName();
    if (type.equals("MySQLStatementCancelledException")) {
      return Fault.of(cancellationHidesALoss() ? Fault.Type.CONNECTION : Fault.Type.TIMEOUT);
    }
    if (failure.getErrorCode() == 3024 || failure.getErrorCode() == 3572) {
      return Fault.of(Fault.Type.TIMEOUT);
    }
    // A batch whose connection fails closes its statement, and then reports only that.
    if (String.valueOf(failure.getMessage())
        .startsWith("No operations allowed after statement closed")) {
      return Fault.of(Fault.Type.CONNECTION);
    }
    if (type.equals("PacketTooBigException")) {
      return Fault.of(Fault.Type.DATA)
          .explained("makes the statement larger than max_allowed_packet");
    }
    if (failure.getErrorCode() == 3819) {
      return Fault.of(Fault.Type.CHECK).constraint(Fault.find(CHECK, failure.getMessage()));
    }
    if (failure.getErrorCode() == 3144) {
      return Fault.of(Fault.Type.DATA)
          .explained(
              "is JSON that was sent as bytes, as the driver does under NO_BACKSLASH_ESCAPES. Put useServerPrepStmts=true in the URL");
    }
    if (failure.getErrorCode() == 3773) {
      return Fault.of(Fault.Type.UNSUPPORTED)
          .explained(
              "MySQL cannot give a column's default as a value if that default is an expression. Give the column a value");
    }
    if (KEY_TOO_WIDE.contains(failure.getErrorCode())) {
      return Fault.of(Fault.Type.UNSUPPORTED)
          .explained(
              "MySQL has no key or index of more than 3,072 bytes, which is 768 characters, and none on JSON or an array. Declare a shorter length, or index a computed column that holds a hash");
    }
    Fault fault = super.classify(failure);
    String key = fault.constraint();
    // MySQL puts the table's name before the key's.
    return fault.type() == Fault.Type.UNIQUE && key != null
        ? fault.constraint(key.substring(key.indexOf('.') + 1))
        : fault;
  }

  @Override
  public boolean overridesSettings() {
    return true;
  }

  @Override
  public Undo override(Connection connection) throws SQLException {
    return MySqlSession.override(connection);
  }

  /** The server's answer to any insert has its key, so asking for that costs nothing. */
  @Override
  public PreparedStatement prepare(Connection connection, String sql) throws SQLException {
    return sql.startsWith("INSERT")
        ? connection.prepareStatement(sql, java.sql.Statement.RETURN_GENERATED_KEYS)
        : connection.prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareRecurring(Connection connection, String sql, List<Node> outputs)
      throws SQLException {
    return prepare(connection, sql);
  }

  @Override
  public boolean mayKeepStatements(Connection connection) throws SQLException {
    return !MAY_RECONNECT.matcher(connection.getMetaData().getURL()).find();
  }

  @Override
  public boolean countsMatchedRows(Connection connection) throws SQLException {
    String url = connection.getMetaData().getURL();
    return !AFFECTED_ROWS.matcher(url).find();
  }
}
