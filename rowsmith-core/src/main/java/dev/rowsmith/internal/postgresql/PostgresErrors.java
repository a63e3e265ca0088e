package dev.rowsmith.internal.postgresql;

import dev.rowsmith.internal.jdbc.Fault;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** Reads PostgreSQL's errors. */
final class PostgresErrors {
  private static final Pattern COPY_COLUMN =
      Pattern.compile("(?m)^COPY .*?, line \\d+, column ([^:\n]+)");

  private static final Pattern COPY_LINE = Pattern.compile("(?m)^COPY .*?, line (\\d{1,9})");

  private PostgresErrors() {}

  /** The row of a COPY that failed, from 1; else 0. */
  static int copyLine(SQLException failure) {
    ServerErrorMessage server =
        failure instanceof PSQLException known ? known.getServerErrorMessage() : null;
    String line = server == null ? null : Fault.find(COPY_LINE, server.getWhere());
    return line == null ? 0 : Integer.parseInt(line);
  }

  static Fault classify(SQLException thrown) {
    SQLException failure =
        thrown instanceof BatchUpdateException && thrown.getNextException() != null
            ? thrown.getNextException()
            : thrown;
    ServerErrorMessage server =
        failure instanceof PSQLException known ? known.getServerErrorMessage() : null;
    if (server == null) {
      return Fault.standard(failure);
    }
    String state = Objects.requireNonNullElse(failure.getSQLState(), "");
    Fault fault =
        switch (state) {
          case "23505" -> Fault.of(Fault.Type.UNIQUE);
          case "23503", "23001" -> Fault.of(Fault.Type.FOREIGN_KEY);
          case "23502" -> Fault.of(Fault.Type.NOT_NULL);
          case "23514", "23P01", "44000" -> Fault.of(Fault.Type.CHECK);
          case "42P10" -> Fault.of(Fault.Type.MAPPING);
          case "40P01" -> Fault.of(Fault.Type.CONFLICT);
          case "57014", "55P03" -> Fault.of(Fault.Type.TIMEOUT);
          case "57P01", "57P02", "57P03", "57P05", "25P03", "25P04", "53300" ->
              Fault.of(Fault.Type.CONNECTION);
          case "25006" ->
              Fault.of(Fault.Type.UNSUPPORTED)
                  .explained("the transaction or the server is read-only");
          case "55000" ->
              "ExecCheckIndexConstraints".equals(server.getRoutine())
                  ? Fault.of(Fault.Type.UNSUPPORTED)
                      .explained(
                          "PostgreSQL cannot upsert on a deferrable key. Name another in onConflict(...)")
                  : Fault.standard(failure);
          case "25P02" ->
              Fault.of(Fault.Type.OTHER)
                  .explained(
                      "an earlier statement, sent by plain JDBC, failed and aborted the transaction");
          default -> Fault.standard(failure);
        };
    // These classes speak of names and rights. Others may quote the values.
    if (state.startsWith("42")
        || state.startsWith("3D")
        || state.startsWith("3F")
        || state.startsWith("0A")
        || state.startsWith("2B")
        || state.startsWith("53")) {
      fault = fault.explained(server.getMessage());
    }
    return fault
        .constraint(server.getConstraint())
        .column(
            server.getColumn() != null
                ? server.getColumn()
                : fault.type() == Fault.Type.DATA
                    ? Fault.find(COPY_COLUMN, server.getWhere())
                    : null);
  }
}
