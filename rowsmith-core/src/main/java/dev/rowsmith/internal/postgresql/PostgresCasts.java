package dev.rowsmith.internal.postgresql;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.value.Casts;

/** PostgreSQL's spelling of {@link Casts}. */
final class PostgresCasts {
  private PostgresCasts() {}

  static void write(SqlBuilder sql, Node value, TypeModel<?> to) {
    Kind from = value.kind();
    String type = PostgresSyntax.INSTANCE.typeName(to);
    if (to.kind().isNumber()) {
      number(sql, value, to, type);
    } else if (from == Kind.DECIMAL) {
      int scale = value.type().limits().scale();
      sql.format(
          scale == Limits.NONE ? "CAST(trim_scale({0}) AS text)" : "CAST(round({0}, {1}) AS text)",
          value,
          scale);
    } else if (from == Kind.DATE && to.kind() == Kind.TEXT) {
      sql.format("to_char(CAST({0} AS timestamp), 'YYYY-MM-DD')", value);
    } else if (from == Kind.INSTANT && to.kind() != from) {
      sql.format("CAST({0} AT TIME ZONE 'UTC' AS {1})", value, type);
    } else if (to.kind() == Kind.INSTANT && to.kind() != from) {
      sql.format("(CAST({0} AS timestamp) AT TIME ZONE 'UTC')", value);
    } else {
      sql.format("CAST({0} AS {1})", value, type);
    }
  }

  private static void number(SqlBuilder sql, Node value, TypeModel<?> to, String type) {
    Kind from = value.kind();
    Runnable number =
        () -> {
          if (from == Kind.TEXT) {
            sql.format(
                "CAST(substring(CAST({0} AS text) FROM '^{1}$') AS numeric)",
                value, Casts.numberSyntax(to.kind()));
          } else if (to.kind() == Kind.DECIMAL && (from == Kind.FLOAT || from == Kind.DOUBLE)) {
            // A direct cast keeps only 15 digits.
            sql.format("CAST(CAST({0} AS double precision) AS text)", value);
          } else {
            sql.format(
                from == Kind.BOOLEAN
                    ? "CAST({0} AS integer)"
                    : to.kind().isInteger() && !from.isInteger() ? "trunc({0})" : "{0}",
                value);
          }
        };
    int scale = to.limits().scale();
    sql.format(
        scale == Limits.NONE ? "CAST({0} AS {1})" : "round(CAST({0} AS {1}), {2})",
        number,
        to.kind().isInteger() ? "bigint" : type,
        scale);
  }
}
