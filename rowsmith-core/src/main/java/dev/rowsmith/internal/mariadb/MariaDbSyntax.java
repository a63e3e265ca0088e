package dev.rowsmith.internal.mariadb;

import dev.rowsmith.Dialect;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.Operators;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.render.Surroundings;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.render.UpsertSyntax;
import dev.rowsmith.internal.sql.Lexer;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SortKey;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** MariaDB's SQL. */
public class MariaDbSyntax implements Syntax {
  static final MariaDbSyntax INSTANCE = new MariaDbSyntax();

  private static final Set<Feature> FEATURES =
      Set.of(
          Feature.RETURNING,
          Feature.WRITES_READ_TARGET,
          Feature.ROW_LOCKS,
          Feature.GAP_LOCKS,
          Feature.REPEATS_IN_UPSERT,
          Feature.STABLE_SUBQUERIES,
          Feature.SET_SEVERAL_TABLES,
          Feature.SET_IN_ORDER,
          Feature.LIMIT_ON_WRITES);

  /**
   * Without these a write may cut a value or a time short, take 0 for "generate a key", or see its
   * own changes. No empty string is used, because a mode can make that NULL.
   */
  private static final String STRICT =
      "sql_mode = CONCAT(REPLACE(@@sql_mode, 'EMPTY_STRING_IS_NULL', 'STRICT_ALL_TABLES'), ',STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,TIME_ROUND_FRACTIONAL,SIMULTANEOUS_ASSIGNMENT')";

  /** ORACLE would bring SIMULTANEOUS_ASSIGNMENT back. */
  private static final String STRICT_IN_ORDER =
      "sql_mode = CONCAT(REPLACE(REPLACE(@@sql_mode, 'ORACLE', 'STRICT_ALL_TABLES'), 'SIMULTANEOUS_ASSIGNMENT', 'STRICT_ALL_TABLES'), ',STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,TIME_ROUND_FRACTIONAL')";

  /** Has the driver write the values into a statement, whatever the URL says. */
  static final String IN_DRIVER = "/*client prepare*/";

  /** By default a recursive CTE stops after 1,000 steps, with only a warning. */
  private static final String ALL_STEPS = "max_recursive_iterations = 4294967295";

  /** A TIMESTAMP column is read and written in the session's zone, and instants travel in UTC. */
  private static final String UTC = "time_zone = '+00:00'";

  @Override
  public String database() {
    return "MariaDB";
  }

  @Override
  public boolean speaks(Dialect dialect) {
    return dialect == Dialect.MARIADB;
  }

  @Override
  public boolean has(Feature feature) {
    return FEATURES.contains(feature);
  }

  @Override
  public UpsertSyntax upserts() {
    return new MariaDbUpserts();
  }

  @Override
  public List<Lexer> lexers() {
    return List.of(Lexer.MARIADB, Lexer.MARIADB_ANSI_QUOTES, Lexer.MARIADB_NO_BACKSLASH_ESCAPES);
  }

  @Override
  public String joinInOrder() {
    return "STRAIGHT_JOIN";
  }

  @Override
  public Operators operators() {
    return MariaDbOperators.INSTANCE;
  }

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
  public String prelude(Surroundings surroundings) {
    StringJoiner settings = new StringJoiner(", ", "SET STATEMENT ", " FOR ").setEmptyValue("");
    if (surroundings.writes()) {
      settings.add(surroundings.inOrder() ? STRICT_IN_ORDER : STRICT);
    }
    if (surroundings.instants()) {
      settings.add(UTC);
    }
    if (surroundings.recursive()) {
      settings.add(ALL_STEPS);
    }
    return settings.toString();
  }

  /** The limit is the server's, on statements that it prepares. */
  @Override
  public String pastBindLimit(String sql) {
    return IN_DRIVER + sql;
  }

  @Override
  public String lock(RowLock lock, List<String> only) {
    return (lock.exclusive() ? " FOR UPDATE" : " LOCK IN SHARE MODE") + Syntax.whenLocked(lock);
  }

  @Override
  public void sortKey(SqlBuilder sql, SortKey key, boolean nullable) {
    String direction = key.descending() ? " DESC" : "";
    // MariaDB takes null to be the lowest value, and has no clause to say otherwise.
    if (nullable && key.nullsBefore() == key.descending()) {
      sql.operand(key.node()).append(" IS NULL" + direction + ", ");
    }
    sql.operand(key.node()).append(direction);
  }
}
