package dev.rowsmith.internal.sql;

import java.util.List;
import java.util.Set;

/**
 * What a whole statement does, as far as its keywords show. A function that it calls is taken to
 * change nothing, as in a select that is built.
 */
public enum StatementKind {
  /** It changes nothing, though it may lock rows. */
  READ,
  /** It inserts, updates or deletes rows, and gives their count. */
  WRITE,
  /** It writes rows and gives more than one count: rows, or the counts of several statements. */
  WRITE_WITH_RESULTS,
  /** It may do anything, such as alter a table or change a setting. */
  OTHER;

  private static final Set<String> AFTER_A_QUERY =
      Set.of("UNION", "INTERSECT", "EXCEPT", "ORDER", "LIMIT", ")");
  private static final Set<String> EXPLAIN_OPTIONS =
      Set.of("ANALYZE", "ANALYSE", "VERBOSE", "FORMAT", "=", "JSON", "TREE", "TRADITIONAL");
  private static final Set<String> QUERY_STARTS = Set.of("SELECT", "VALUES", "TABLE", "WITH", "(");
  private static final Set<String> PRAGMAS_THAT_ACT =
      Set.of("OPTIMIZE", "INCREMENTAL_VACUUM", "WAL_CHECKPOINT", "SHRINK_MEMORY");
  private static final Set<String> PRAGMAS_THAT_ASK_ABOUT_AN_ARGUMENT =
      Set.of(
          "TABLE_INFO",
          "TABLE_XINFO",
          "TABLE_LIST",
          "INDEX_LIST",
          "INDEX_INFO",
          "INDEX_XINFO",
          "FOREIGN_KEY_LIST",
          "FOREIGN_KEY_CHECK",
          "INTEGRITY_CHECK",
          "QUICK_CHECK");

  /** The most that the SQL may do under any of these readings. */
  public static StatementKind of(List<Tokens> readings) {
    // Where SQL starts with another database's comment, it is a syntax error and does nothing.
    List<Tokens> possible = readings.stream().filter(tokens -> !tokens.is(0, "#")).toList();
    StatementKind most = READ;
    for (Tokens tokens : possible.isEmpty() ? readings : possible) {
      most = most.or(ofScript(tokens));
      if (tokens.list().stream().anyMatch(Token::conditional)) {
        most = most.or(ofScript(tokens.unconditional()));
      }
    }
    return most;
  }

  /** Whether another statement follows the first. Those in a trigger's body do not count. */
  public static boolean isScript(Tokens tokens) {
    List<Tokens> parts = statements(tokens);
    int first = 0;
    if (!parts.isEmpty()
        && parts.get(0).is(0, "CREATE")
        && parts.get(0).slice(1, 3).contains("TRIGGER")) {
      while (first < parts.size() && !parts.get(first).is(0, "END")) {
        first++;
      }
    }
    return parts.size() > first + 1;
  }

  private static List<Tokens> statements(Tokens tokens) {
    return tokens.split(";").stream().filter(part -> part.size() > 0).toList();
  }

  private StatementKind or(StatementKind other) {
    return compareTo(other) >= 0 ? this : other;
  }

  private static StatementKind ofScript(Tokens tokens) {
    List<Tokens> statements = statements(tokens);
    StatementKind most = READ;
    for (Tokens statement : statements) {
      most = most.or(ofOne(statement));
    }
    return most == WRITE && statements.size() > 1 ? WRITE_WITH_RESULTS : most;
  }

  private static StatementKind ofOne(Tokens statement) {
    int start = 0;
    while (statement.is(start, "(")) {
      start++;
    }
    Tokens tokens = statement.from(start);
    if (tokens.is(0, TokenType.PLACEHOLDER)) {
      // The argument is a query. A write in it is seen in the statement's tree.
      return tokens.size() == 1 || tokens.isAny(1, AFTER_A_QUERY) ? READ : OTHER;
    }
    return switch (tokens.keyword(0)) {
      case "SELECT", "VALUES", "TABLE" -> selectsInto(tokens) ? OTHER : READ;
      case "SHOW" -> READ;
      case "INSERT", "REPLACE", "UPDATE", "DELETE", "MERGE" ->
          tokens.find("RETURNING", 0) < tokens.size() ? WRITE_WITH_RESULTS : WRITE;
      case "WITH" -> ofWith(tokens);
      case "EXPLAIN", "DESCRIBE", "DESC" -> ofExplained(tokens.from(1));
      // MariaDB runs the statement that follows. Before TABLE, the word gathers statistics.
      case "ANALYZE" -> tokens.contains("SELECT") ? ofExplained(tokens) : OTHER;
      case "PRAGMA" -> ofPragma(tokens.from(tokens.is(2, ".") ? 3 : 1));
      case "SET" ->
          tokens.is(1, "STATEMENT") ? ofOne(tokens.from(tokens.find("FOR", 2) + 1)) : OTHER;
      default -> OTHER;
    };
  }

  /** Whether it makes a table or a file. To fill the session's variables changes no data. */
  private static boolean selectsInto(Tokens query) {
    for (int i = 0; i < query.size(); i++) {
      if (query.isReserved(i, "INTO") && !query.is(i + 1, "@")) {
        return true;
      }
    }
    return false;
  }

  /** Goes by position, since a CTE or its column may be named like a statement's keyword. */
  private static StatementKind ofWith(Tokens tokens) {
    StatementKind most = READ;
    int at = 0;
    do {
      at = tokens.find("AS", at + 1) + 1;
      while (tokens.is(at, "NOT") || tokens.is(at, "MATERIALIZED")) {
        at++;
      }
      most = most.or(ofOne(tokens.slice(at, tokens.next(at))));
      at = afterSearchAndCycle(tokens, tokens.next(at));
    } while (tokens.is(at, ","));
    StatementKind main = ofOne(tokens.from(at));
    if (most == READ || most == OTHER) {
      return most.or(main);
    }
    // A CTE writes, and the results are those of the statement after it.
    return main == READ ? WRITE_WITH_RESULTS : main;
  }

  private static int afterSearchAndCycle(Tokens tokens, int from) {
    int at = tokens.is(from, "SEARCH") ? tokens.find("SET", from) + 2 : from;
    // PostgreSQL's clause ends with USING and a name, and MariaDB's with RESTRICT.
    return tokens.is(at, "CYCLE")
        ? Math.min(tokens.find("USING", at) + 2, tokens.find("RESTRICT", at) + 1)
        : at;
  }

  /** With ANALYZE, the statement that is explained is also run. */
  private static StatementKind ofExplained(Tokens tokens) {
    int at = tokens.is(0, "(") && !tokens.isAny(1, QUERY_STARTS) ? tokens.next(0) : 0;
    while (tokens.isAny(at, EXPLAIN_OPTIONS)) {
      at++;
    }
    Tokens options = tokens.slice(0, at);
    boolean runs = options.contains("ANALYZE") || options.contains("ANALYSE");
    return !runs || ofOne(tokens.from(at)) == READ ? READ : OTHER;
  }

  private static StatementKind ofPragma(Tokens pragma) {
    boolean asks =
        pragma.size() == 1
            ? pragma.is(0, TokenType.WORD) && !pragma.isAny(0, PRAGMAS_THAT_ACT)
            : pragma.isAny(0, PRAGMAS_THAT_ASK_ABOUT_AN_ARGUMENT);
    return asks ? READ : OTHER;
  }
}
