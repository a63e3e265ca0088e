package dev.rowsmith.internal.postgresql;

import dev.rowsmith.Dialect;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Names;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.Operators;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.render.UpsertSyntax;
import dev.rowsmith.internal.sql.Lexer;
import dev.rowsmith.internal.value.Texts;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** PostgreSQL's SQL. */
final class PostgresSyntax implements Syntax {
  static final PostgresSyntax INSTANCE = new PostgresSyntax();

  private static final Set<Feature> FEATURES =
      Set.of(
          Feature.ROW_LOCKS,
          Feature.CONFLICT_TARGET,
          Feature.WITH_BEFORE_WRITE,
          Feature.WRITES_IN_CTES,
          Feature.UPDATE_FROM,
          Feature.RETURNING,
          Feature.UPDATE_RETURNING,
          Feature.WRITES_READ_TARGET,
          Feature.STABLE_SUBQUERIES,
          Feature.STATEMENT_SNAPSHOTS,
          Feature.DELETES_CHOOSE_FIRST,
          Feature.VALUES_READ_TARGET,
          Feature.FULL_JOIN,
          Feature.CORRELATED_FROM);

  @Override
  public String database() {
    return "PostgreSQL";
  }

  @Override
  public boolean speaks(Dialect dialect) {
    return dialect == Dialect.POSTGRESQL;
  }

  @Override
  public boolean has(Feature feature) {
    return FEATURES.contains(feature);
  }

  @Override
  public UpsertSyntax upserts() {
    return new PostgresUpserts();
  }

  @Override
  public List<Lexer> lexers() {
    return List.of(Lexer.POSTGRESQL, Lexer.POSTGRESQL_NONSTANDARD_STRINGS);
  }

  @Override
  public Operators operators() {
    return PostgresOperators.INSTANCE;
  }

  @Override
  public int maxBinds() {
    return 65_535;
  }

  /** The server would cut a longer name short, and so might take it for another. */
  @Override
  public String quote(String identifier) {
    if (identifier.length() > Names.MAX_BYTES / 3
        && Texts.utf8Length(identifier) > Names.MAX_BYTES) {
      throw lacks(
          "the name " + identifier + ", which has more than " + Names.MAX_BYTES + " bytes",
          "Shorten it, or if it exists already, spell it as the server cut it");
    }
    return Syntax.super.quote(identifier);
  }

  @Override
  public String now(Kind kind) {
    // CURRENT_TIMESTAMP would be the start of the transaction, which it is nowhere else.
    return kind == Kind.INSTANT
        ? "statement_timestamp()"
        : "CAST(statement_timestamp() AT TIME ZONE 'UTC' AS " + typeName(TypeModel.of(kind)) + ")";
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
