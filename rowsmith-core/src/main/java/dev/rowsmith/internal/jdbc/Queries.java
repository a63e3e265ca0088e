package dev.rowsmith.internal.jdbc;

import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.tree.Node;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs rendered statements for Rowsmith's own purposes. */
public final class Queries {
  private Queries() {}

  /** The stored values of the first columns of each row. */
  public static List<@Nullable Object[]> rows(
      Link link, Rendered sql, List<Node> columns, Attempt attempt) throws SQLException {
    RowDecoder decoder = new RowDecoder(link.wire(), columns, attempt);
    List<@Nullable Object[]> found = new ArrayList<>();
    try (PreparedStatement statement = link.prepare(sql);
        ResultReader rows = new ResultReader(link, statement, decoder, attempt)) {
      for (@Nullable Object[] row = rows.next(null); row != null; row = rows.next(null)) {
        found.add(row);
      }
    }
    return found;
  }

  public static long write(Link link, Rendered sql) throws SQLException {
    try (PreparedStatement statement = link.prepare(sql)) {
      return statement.executeLargeUpdate();
    }
  }
}
