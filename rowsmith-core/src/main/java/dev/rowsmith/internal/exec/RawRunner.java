package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.sql.StatementKind;
import dev.rowsmith.internal.tree.RawTree;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Runs a statement that is all the user's own SQL. */
record RawRunner(Engine engine, Call call, Sender sender) {
  /** Gives any rows to the results, and returns the number read or written. */
  long run(RawTree raw, Results<?> results) throws SQLException {
    Syntax syntax = sender.syntax();
    if (!syntax.takesScripts()
        && raw.text().fitting(syntax.lexers()).stream().anyMatch(StatementKind::isScript)) {
      throw syntax.lacks(
          "several statements in one piece of raw SQL, and would run only the first",
          "Run them one after another in a transaction");
    }
    StatementKind kind = raw.kind(syntax.lexers());
    if (kind != StatementKind.OTHER) {
      return send(raw, kind, results);
    }
    // It may alter a table, or a setting of the session.
    engine.tables().forgetAll();
    return call.link().handOverFor(() -> send(raw, kind, results));
  }

  /** Whether the driver's batch can run it, and count its rows. */
  boolean canBeBatched(RawTree raw) {
    return raw.kind(sender.syntax().lexers()) == StatementKind.WRITE;
  }

  private long send(RawTree raw, StatementKind kind, Results<?> results) throws SQLException {
    if (kind == StatementKind.WRITE || !raw.outputs().isEmpty()) {
      return sender.send(raw, "", results);
    }
    Rendered sql = StatementSql.render(sender.syntax(), raw);
    try (PreparedStatement statement = call.forOneStatement().prepare(sql)) {
      return count(statement, kind == StatementKind.WRITE_WITH_RESULTS);
    }
  }

  /**
   * Runs a statement that may give rows, or several results. Asked for a count alone, a driver
   * would fail over those after the statement had done its work.
   */
  private long count(PreparedStatement statement, boolean writesRows) throws SQLException {
    long count = 0;
    for (boolean rows = statement.execute(); ; rows = statement.getMoreResults()) {
      long own = rows ? skipRows(statement) : statement.getLargeUpdateCount();
      if (own < 0) {
        return count;
      }
      if (writesRows || (!rows && sender.syntax().countsEveryStatement())) {
        count += own;
      }
    }
  }

  private long skipRows(PreparedStatement statement) throws SQLException {
    long count = 0;
    try (ResultSet rows = statement.getResultSet()) {
      for (; rows.next(); count++) {
        call.link().checkTime();
      }
    }
    return count;
  }
}
