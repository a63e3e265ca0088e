package dev.rowsmith.internal.sqlite;

import dev.rowsmith.Dialect;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.Operators;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.render.UpsertSyntax;
import dev.rowsmith.internal.sql.Lexer;
import dev.rowsmith.internal.tree.RowLock;
import java.util.List;
import java.util.Set;

/** SQLite's SQL. */
final class SqliteSyntax implements Syntax {
  static final SqliteSyntax INSTANCE = new SqliteSyntax();

  private static final Set<Feature> FEATURES =
      Set.of(
          Feature.CONFLICT_TARGET,
          Feature.REPEATS_IN_UPSERT,
          Feature.WITH_BEFORE_WRITE,
          Feature.UPDATE_FROM,
          Feature.RETURNING,
          Feature.UPDATE_RETURNING,
          Feature.WRITES_READ_TARGET,
          Feature.DELETES_CHOOSE_FIRST,
          Feature.VALUES_READ_TARGET,
          Feature.FULL_JOIN,
          Feature.CORRELATED_FROM);

  @Override
  public String database() {
    return "SQLite";
  }

  @Override
  public boolean speaks(Dialect dialect) {
    return dialect == Dialect.SQLITE;
  }

  @Override
  public boolean has(Feature feature) {
    return FEATURES.contains(feature);
  }

  @Override
  public UpsertSyntax upserts() {
    return new SqliteUpserts();
  }

  @Override
  public List<Lexer> lexers() {
    return List.of(Lexer.SQLITE);
  }

  /** It prepares the first statement, and passes over the rest. */
  @Override
  public boolean takesScripts() {
    return false;
  }

  /** For any other statement, it repeats the count of the last write. */
  @Override
  public boolean countsEveryStatement() {
    return false;
  }

  @Override
  public Operators operators() {
    return SqliteOperators.INSTANCE;
  }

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

  /** A transaction that may write has the whole database locked already. */
  @Override
  public String lock(RowLock lock, List<String> only) {
    return "";
  }

  static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
