package dev.rowsmith.internal.render;

import dev.rowsmith.Dialect;
import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.sql.Lexer;
import dev.rowsmith.internal.sql.RawText;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SortKey;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a database spells statements. The defaults are the standard's. */
public interface Syntax {
  /** The database's name, for messages. */
  String database();

  /** Whether a prefix or hint for that dialect is meant for this database. */
  boolean speaks(Dialect dialect);

  boolean has(Feature feature);

  Operators operators();

  UpsertSyntax upserts();

  /** The ways in which it may read SQL, depending on the session. Its default is the first. */
  List<Lexer> lexers();

  /** The user's SQL around its placeholders. */
  default List<String> fragments(RawText text) {
    return text.fragments(lexers());
  }

  /** Whether several statements in one text are all run or else refused, and never cut short. */
  default boolean takesScripts() {
    return true;
  }

  /** Whether a statement that is not an insert, update or delete has a count of its own. */
  default boolean countsEveryStatement() {
    return true;
  }

  /** The most placeholders in one statement. */
  int maxBinds();

  /** The same statement in a form that takes more than that; null if there is none. */
  default @Nullable String pastBindLimit(String sql) {
    return null;
  }

  default String quote(String identifier) {
    return '"' + identifier.replace("\"", "\"\"") + '"';
  }

  default String name(QualifiedName name) {
    return name.schema() == null
        ? quote(name.name())
        : quote(name.schema()) + "." + quote(name.name());
  }

  default String quoteAll(List<String> identifiers) {
    return identifiers.stream().map(this::quote).collect(Collectors.joining(", "));
  }

  /** The statement's time, in UTC, as a value of a temporal kind. */
  String now(Kind kind);

  /** What goes before a statement, so that it means the same under any session settings. */
  default String prelude(Surroundings surroundings) {
    return "";
  }

  /** The keyword of an inner join whose left side is to be read first. */
  default String joinInOrder() {
    return "JOIN";
  }

  default void sortKey(SqlBuilder sql, SortKey key, boolean nullable) {
    sql.expression(key.node()).append(key.descending() ? " DESC" : "");
    if (nullable) {
      sql.append(key.nullsBefore() ? " NULLS FIRST" : " NULLS LAST");
    }
  }

  /**
   * The end of a locking select.
   *
   * @param only the names of the tables to lock, where an outer join has others that cannot be;
   *     else empty
   */
  default String lock(RowLock lock, List<String> only) {
    return (lock.exclusive() ? " FOR UPDATE" : " FOR SHARE")
        + (only.isEmpty() ? "" : " OF " + quoteAll(only))
        + whenLocked(lock);
  }

  static String whenLocked(RowLock lock) {
    return switch (lock.whenLocked()) {
      case WAIT -> "";
      case FAIL -> " NOWAIT";
      case SKIP -> " SKIP LOCKED";
    };
  }

  default UnsupportedFeatureException lacks(String feature, String alternative) {
    return new UnsupportedFeatureException(
        database() + " does not support " + feature + ". " + alternative + ".",
        ErrorDetails.NONE,
        null);
  }
}
