package dev.rowsmith.internal.mysql;

import dev.rowsmith.internal.bulk.Slot;
import dev.rowsmith.internal.mariadb.MariaDbJoin;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.render.SqlBuilder;

/** The two servers spell a table of values differently, and a union of selects alike. */
final class MySqlJoin extends MariaDbJoin {
  @Override
  public void row(SqlBuilder sql, boolean first, Runnable cells) {
    sql.append(first ? "SELECT " : " UNION ALL SELECT ");
    cells.run();
  }

  /** In a statement that MySQL prepares, it would take the values for text. */
  @Override
  protected String placeholder(Slot slot) {
    return slot.fit().sent().kind() == Kind.BYTES ? "CAST(NULL AS BINARY)" : "NULL";
  }
}
