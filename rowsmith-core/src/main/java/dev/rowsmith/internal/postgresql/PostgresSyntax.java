package dev.rowsmith.internal.postgresql;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.render.Syntax;

/** PostgreSQL's SQL. */
final class PostgresSyntax implements Syntax {
  static final PostgresSyntax INSTANCE = new PostgresSyntax();

  @Override
  public int maxBinds() {
    return 65_535;
  }

  @Override
  public String now(Kind kind) {
    // CURRENT_TIMESTAMP would be the start of the transaction, which it is nowhere else.
    return kind == Kind.INSTANT
        ? "statement_timestamp()"
        : "CAST(statement_timestamp() AT TIME ZONE 'UTC' AS " + typeName(TypeModel.of(kind)) + ")";
  }

  @Override
  public String typedPlaceholder(TypeModel<?> type) {
    return "CAST(? AS " + typeName(type) + ")";
  }

  /** A type's name without its limits, so that a cast to it never cuts a value short. */
  String typeName(TypeModel<?> type) {
    return switch (type.kind()) {
      case BOOLEAN -> "boolean";
      case SHORT -> "smallint";
      case INT -> "integer";
      case LONG -> "bigint";
      case FLOAT -> "real";
      case DOUBLE -> "double precision";
      case DECIMAL -> "numeric";
      case TEXT -> type.enumType() == null ? "text" : name(type.enumType().name());
      case BYTES -> "bytea";
      case UUID -> "uuid";
      case DATE -> "date";
      case TIME -> "time";
      case DATE_TIME -> "timestamp";
      case INSTANT -> "timestamptz";
      case JSON -> "jsonb";
      case ARRAY -> typeName(type.elementType()) + "[]";
    };
  }

  /**
   * A string literal that reads the same whether or not the server takes backslashes as escapes.
   */
  String literal(String text) {
    String quoted = "'" + text.replace("'", "''") + "'";
    return text.contains("\\") ? "E" + quoted.replace("\\", "\\\\") : quoted;
  }
}
