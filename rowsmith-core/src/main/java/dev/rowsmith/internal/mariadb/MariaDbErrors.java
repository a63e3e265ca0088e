package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.jdbc.Fault;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads MariaDB's errors, which name things only in their messages. */
final class MariaDbErrors {
  // Values come earlier in these messages than names do, so each pattern holds on to the end.
  private static final Pattern KEY = Pattern.compile("(?s).* for key '(.*)'$");
  private static final Pattern CONSTRAINT = Pattern.compile("CONSTRAINT `((?:[^`]|``)*)`");
  private static final Pattern NULL_COLUMN =
      Pattern.compile("(?:Column|Field) '(.*)' (?:cannot|doesn't)");
  private static final Pattern DATA_COLUMN =
      Pattern.compile("(?s).*for column (?:`.*`\\.)?['`](.*)['`] at row \\d+$");
  private static final Pattern CONNECTION_PREFIX = Pattern.compile("^\\(conn=\\d+\\) ");

  private MariaDbErrors() {}

  static Fault classify(SQLException thrown) {
    SQLException failure =
        thrown instanceof BatchUpdateException && thrown.getCause() instanceof SQLException cause
            ? cause
            : thrown;
    String message =
        CONNECTION_PREFIX
            .matcher(Objects.requireNonNullElse(failure.getMessage(), ""))
            .replaceFirst("");
    // The guard of MariaDbRowLists. A fault of the data has a write by key sent again in parts.
    if (failure.getErrorCode() == 1690 && message.contains("~0 + (charset(")) {
      return Fault.of(Fault.Type.DATA)
          .explained(
              "in a list of tuples is meant for a utf16, utf32 or ucs2 column, where the server would not find it. Convert the column to utf8mb4, or join equalities with or(...)");
    }
    return switch (failure.getErrorCode()) {
      case 1062, 1586 -> Fault.of(Fault.Type.UNIQUE).constraint(Fault.find(KEY, message));
      case 1216, 1217, 1451, 1452 ->
          Fault.of(Fault.Type.FOREIGN_KEY).constraint(constraint(message));
      case 1048, 1364 -> Fault.of(Fault.Type.NOT_NULL).column(Fault.find(NULL_COLUMN, message));
      case 4025, 1369 -> Fault.of(Fault.Type.CHECK).constraint(constraint(message));
      case 167, 1264, 1265, 1292, 1366, 1406, 1690, 1977 ->
          Fault.of(Fault.Type.DATA).column(Fault.find(DATA_COLUMN, message));
      case 1051, 1054, 1146 -> Fault.of(Fault.Type.MAPPING).explained(message);
      case 1241 -> Fault.of(Fault.Type.OTHER).explained(message);
      case 1020, 1213 -> Fault.of(Fault.Type.CONFLICT);
      case 1205, 1317, 1969 -> Fault.of(Fault.Type.TIMEOUT);
      case 1040, 1053, 1927 -> Fault.of(Fault.Type.CONNECTION);
      case 1290, 1792 ->
          Fault.of(Fault.Type.UNSUPPORTED).explained("the transaction or the server is read-only");
      case 1442 ->
          Fault.of(Fault.Type.UNSUPPORTED)
              .explained(
                  "a trigger writes a table that the statement also uses, which this server does not allow. Select from that table first, and pass the values");
      case 1235 -> Fault.of(Fault.Type.UNSUPPORTED).explained(message);
      // A syntax error quotes the statement, into which the driver has written the values.
      case 1064 -> Fault.of(Fault.Type.OTHER).explained("the SQL has a syntax error");
      case 1005, 1114 -> Fault.of(Fault.Type.OTHER).explained(message);
      default ->
          Objects.requireNonNullElse(failure.getSQLState(), "").startsWith("42")
              ? Fault.of(Fault.Type.OTHER).explained(message)
              : Fault.standard(failure);
    };
  }

  private static @Nullable String constraint(String message) {
    String quoted = Fault.find(CONSTRAINT, message);
    return quoted == null ? null : quoted.replace("``", "`");
  }
}
