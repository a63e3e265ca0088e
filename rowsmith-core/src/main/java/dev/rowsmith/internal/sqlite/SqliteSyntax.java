package dev.rowsmith.internal.sqlite;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.Node;

/** SQLite's SQL. */
final class SqliteSyntax implements Syntax {
  static final SqliteSyntax INSTANCE = new SqliteSyntax();

  /**
   * SQLite's own default, which holds too where the driver is built against the system's library.
   */
  @Override
  public int maxBinds() {
    return 32_766;
  }

  /** SQLite has no schemas, so a schema is part of the table's name. */
  @Override
  public String name(QualifiedName name) {
    return quote(name.toString());
  }

  @Override
  public String now(Kind kind) {
    if (kind == Kind.DATE) {
      return "date('now')";
    }
    // Without trailing zeros, as times are stored.
    return "rtrim(rtrim(strftime('"
        + (kind == Kind.TIME ? "" : "%Y-%m-%d ")
        + "%H:%M:%f', 'now'), '0'), '.')";
  }

  @Override
  public void comparable(SqlBuilder sql, Node node) {
    if (SqliteDecimals.isText(node.type())) {
      sql.append("CAST(").expression(node).append(" AS TEXT) COLLATE " + SqliteDecimals.COLLATION);
    } else {
      sql.operand(node);
    }
  }

  static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
