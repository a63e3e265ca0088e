package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.SortKey;

/** MariaDB's SQL. */
final class MariaDbSyntax implements Syntax {
  static final MariaDbSyntax INSTANCE = new MariaDbSyntax();

  /**
   * Without these a write may cut a value short, take 0 for "generate a key" or '' for NULL, or see
   * its own changes.
   */
  private static final String STRICT =
      "sql_mode = CONCAT(REPLACE(@@sql_mode, 'EMPTY_STRING_IS_NULL', ''), ',STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,SIMULTANEOUS_ASSIGNMENT')";

  /** A TIMESTAMP column is read and written in the session's zone, and instants travel in UTC. */
  private static final String UTC = "time_zone = '+00:00'";

  @Override
  public int maxBinds() {
    return 65_535;
  }

  @Override
  public String quote(String identifier) {
    return '`' + identifier.replace("`", "``") + '`';
  }

  @Override
  public String now(Kind kind) {
    return kind == Kind.DATE
        ? "UTC_DATE()"
        : kind == Kind.TIME ? "UTC_TIME(6)" : "UTC_TIMESTAMP(6)";
  }

  @Override
  public String prelude(TableModel table, boolean writes) {
    boolean instants = false;
    for (ColumnModel column : table.columns()) {
      instants |= column.kind() == Kind.INSTANT;
    }
    if (!writes && !instants) {
      return "";
    }
    return "SET STATEMENT "
        + (writes && instants ? STRICT + ", " + UTC : writes ? STRICT : UTC)
        + " FOR ";
  }

  @Override
  public void concat(SqlBuilder sql, Node left, Node right) {
    sql.append("CONCAT(").expression(left).append(", ").expression(right).append(")");
  }

  @Override
  public void sortKey(SqlBuilder sql, SortKey key) {
    String direction = key.descending() ? " DESC" : "";
    // MariaDB takes null to be the lowest value, and has no clause to say otherwise.
    if (!key.node().neverNull() && key.nullsBefore() == key.descending()) {
      sql.operand(key.node()).append(" IS NULL" + direction + ", ");
    }
    sql.operand(key.node()).append(direction);
  }
}
