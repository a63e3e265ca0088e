package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.jdbc.RowDecoder;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.render.SelectSql;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.SelectTree;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** Runs a select. */
final class SelectRunner {
  private static final int STREAMED_FETCH_SIZE = 1000;

  private SelectRunner() {}

  static long run(
      SelectTree select, List<Node> selected, Syntax syntax, Call call, Results<?> results)
      throws SQLException {
    Rendered sql = SelectSql.render(syntax, select, selected, SelectSql.table(select, selected));
    // PostgreSQL's driver reads a result piece by piece only inside a transaction.
    Link link = results.isStreamed() ? call.atomic() : call.forOneStatement();
    RowDecoder decoder = new RowDecoder(link.wire(), selected, call.attempt());
    try (PreparedStatement statement = link.prepare(sql.sql())) {
      link.bind(statement, 1, sql.binds());
      if (results.isStreamed()) {
        statement.setFetchSize(STREAMED_FETCH_SIZE);
      } else if (results.wantsOneRow()) {
        statement.setMaxRows(2);
      }
      long count = 0;
      try (ResultSet rows = statement.executeQuery()) {
        for (; rows.next(); count++) {
          results.add(decoder.toJava(decoder.read(rows)));
        }
      }
      return count;
    }
  }
}
