package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.value.Casts;

/** MariaDB's spelling of {@link Casts}. */
final class MariaDbCasts {
  private static final String AS_TEXT = " AS CHAR CHARACTER SET utf8mb4)";

  private MariaDbCasts() {}

  /** The last argument is the COLLATE clause for text. */
  static void write(SqlBuilder sql, Node value, TypeModel<?> to, String exact) {
    if (to.kind().isNumber()) {
      number(sql, value, to);
    } else if (value.kind() == to.kind()) {
      sql.operand(value);
    } else if (value.kind() == Kind.DECIMAL) {
      int scale = value.type().limits().scale();
      String digits = "CAST(CAST({0} AS DECIMAL(65, {1}))" + AS_TEXT + exact;
      sql.format(
          scale == Limits.NONE
              ? "TRIM(TRAILING '.' FROM TRIM(TRAILING '0' FROM " + digits + "))"
              : "(" + digits + ")",
          value,
          places(scale));
    } else {
      sql.format(
          to.kind() == Kind.TEXT
              ? "(CAST({0}" + AS_TEXT + exact + ")"
              : to.kind() == Kind.DATE ? "CAST({0} AS DATE)" : "CAST({0} AS DATETIME(6))",
          value);
    }
  }

  private static void number(SqlBuilder sql, Node value, TypeModel<?> to) {
    Runnable number =
        () -> {
          if (value.kind() == Kind.TEXT) {
            // A cast alone would make 0 of any text, and $ alone would pass a last newline.
            // Without CONCAT, MySQL would read the match as a whole number.
            sql.format(
                "CAST(NULLIF(CONCAT(REGEXP_SUBSTR({0}, '(?s)^{1}(?!.)')), SPACE(0)) AS DECIMAL(65, 30))",
                value, Casts.numberSyntax(to.kind()));
          } else {
            sql.operand(value);
          }
        };
    String template =
        switch (to.kind()) {
          case DECIMAL -> "CAST({0} AS DECIMAL(65, {1}))";
          case FLOAT -> "CAST(CAST({0} AS FLOAT) AS DOUBLE)";
          case DOUBLE -> "CAST({0} AS DOUBLE)";
          // A cast would round, and would stop at the largest integer without failing.
          default -> "({0} DIV 1)";
        };
    sql.format(template, number, places(to.limits().scale()));
  }

  private static int places(int scale) {
    return Math.min(scale, MariaDbDdl.WIDEST_DECIMAL.scale());
  }
}
