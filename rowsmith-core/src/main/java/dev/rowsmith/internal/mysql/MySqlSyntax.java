package dev.rowsmith.internal.mysql;

import dev.rowsmith.Dialect;
import dev.rowsmith.internal.mariadb.MariaDbSyntax;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.Operators;
import dev.rowsmith.internal.render.Surroundings;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.render.UpsertSyntax;
import dev.rowsmith.internal.sql.Lexer;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.statement.WhenLocked;
import java.util.List;

/** MySQL's SQL. */
final class MySqlSyntax extends MariaDbSyntax {
  static final MySqlSyntax INSTANCE = new MySqlSyntax();

  @Override
  public String database() {
    return "MySQL";
  }

  @Override
  public boolean speaks(Dialect dialect) {
    return dialect == Dialect.MYSQL;
  }

  @Override
  public boolean has(Feature feature) {
    return feature != Feature.RETURNING
        && feature != Feature.WRITES_READ_TARGET
        && super.has(feature);
  }

  @Override
  public UpsertSyntax upserts() {
    return new MySqlUpserts();
  }

  @Override
  public Operators operators() {
    return MySqlOperators.INSTANCE;
  }

  /** Even in a name, the driver may take a backslash or a brace for an escape. */
  @Override
  public String quote(String identifier) {
    if (identifier.endsWith("\\") || identifier.contains("\\`") || identifier.contains("{")) {
      throw lacks(
          "the name " + identifier + ", whose backslash or brace its driver would misread",
          "Rename it");
    }
    return super.quote(identifier);
  }

  /** {@link MySqlSession} does that work. */
  @Override
  public String prelude(Surroundings surroundings) {
    return "";
  }

  /** MySQL takes the options only after FOR SHARE, which a MariaDB server does not have. */
  @Override
  public String lock(RowLock lock, List<String> only) {
    return lock.exclusive() || lock.whenLocked() == WhenLocked.WAIT
        ? super.lock(lock, only)
        : " /*!80017 FOR SHARE */ /*M! LOCK IN SHARE MODE */" + Syntax.whenLocked(lock);
  }

  @Override
  public List<Lexer> lexers() {
    return List.of(Lexer.MYSQL, Lexer.MYSQL_ANSI_QUOTES, Lexer.MYSQL_NO_BACKSLASH_ESCAPES);
  }
}
