package dev.rowsmith.internal.sql;

import static dev.rowsmith.internal.sql.Lexer.Rule.BACKSLASH_IN_DOUBLE_QUOTES;
import static dev.rowsmith.internal.sql.Lexer.Rule.BACKSLASH_IN_STRINGS;
import static dev.rowsmith.internal.sql.Lexer.Rule.BRACKET_NAMES;
import static dev.rowsmith.internal.sql.Lexer.Rule.MYSQL_COMMENTS;
import static dev.rowsmith.internal.sql.Lexer.Rule.NAMED_PARAMETERS;
import static dev.rowsmith.internal.sql.Lexer.Rule.PLACEHOLDERS_IN_EXECUTABLE_COMMENTS;
import static dev.rowsmith.internal.sql.Lexer.Rule.POSTGRESQL_COMMENTS;
import static dev.rowsmith.internal.sql.Lexer.Rule.POSTGRESQL_STRINGS;

import java.util.List;

/**
 * The ways to cut SQL into tokens: one for each database, and one for each of its settings that
 * moves the end of a string. The databases' defaults come first.
 */
public enum Lexer {
  POSTGRESQL(POSTGRESQL_STRINGS, POSTGRESQL_COMMENTS),
  SQLITE(BRACKET_NAMES, NAMED_PARAMETERS),
  MARIADB(MYSQL_COMMENTS, BACKSLASH_IN_STRINGS, BACKSLASH_IN_DOUBLE_QUOTES),
  MYSQL(
      MYSQL_COMMENTS,
      PLACEHOLDERS_IN_EXECUTABLE_COMMENTS,
      BACKSLASH_IN_STRINGS,
      BACKSLASH_IN_DOUBLE_QUOTES),
  /** With {@code standard_conforming_strings} off. */
  POSTGRESQL_NONSTANDARD_STRINGS(POSTGRESQL_STRINGS, POSTGRESQL_COMMENTS, BACKSLASH_IN_STRINGS),
  MARIADB_ANSI_QUOTES(MYSQL_COMMENTS, BACKSLASH_IN_STRINGS),
  MARIADB_NO_BACKSLASH_ESCAPES(MYSQL_COMMENTS),
  MYSQL_ANSI_QUOTES(MYSQL_COMMENTS, PLACEHOLDERS_IN_EXECUTABLE_COMMENTS, BACKSLASH_IN_STRINGS),
  MYSQL_NO_BACKSLASH_ESCAPES(MYSQL_COMMENTS, PLACEHOLDERS_IN_EXECUTABLE_COMMENTS);

  /** A departure from standard SQL. */
  enum Rule {
    /** A backslash escapes the next character between single quotes. */
    BACKSLASH_IN_STRINGS,
    BACKSLASH_IN_DOUBLE_QUOTES,
    /** There are {@code E'...'} and {@code $tag$...$tag$}. */
    POSTGRESQL_STRINGS,
    /** Block comments nest, and a carriage return ends a line comment. */
    POSTGRESQL_COMMENTS,
    /** A hash starts a comment, two dashes need a space after them, and some comments are run. */
    MYSQL_COMMENTS,
    /** MySQL's driver looks for placeholders in a comment that is run. MariaDB's does not. */
    PLACEHOLDERS_IN_EXECUTABLE_COMMENTS,
    BRACKET_NAMES,
    /** Each of {@code :name}, {@code @name} and {@code $name} is a parameter. */
    NAMED_PARAMETERS
  }

  /** For SQL whose database is not known yet. */
  public static final List<Lexer> ALL = List.of(values());

  private final int rules;

  Lexer(Rule... rules) {
    int bits = 0;
    for (Rule rule : rules) {
      bits |= bit(rule);
    }
    this.rules = bits;
  }

  @SuppressWarnings("EnumOrdinal")
  private static int bit(Rule rule) {
    return 1 << rule.ordinal();
  }

  boolean has(Rule rule) {
    return (rules & bit(rule)) != 0;
  }

  public Tokens read(String sql) {
    return new Tokenizer(this, sql).read();
  }

  /** The SQL as each lexer reads it, or as all do. */
  public static List<Tokens> readings(String sql) {
    return (allAgreeOn(sql) ? ALL.subList(0, 1) : ALL)
        .stream().map(lexer -> lexer.read(sql)).toList();
  }

  /** Whether the SQL has none of the characters that any {@link Rule} concerns. */
  static boolean allAgreeOn(String sql) {
    for (int i = 0; i < sql.length(); i++) {
      if ("\\#$[:@".indexOf(sql.charAt(i)) >= 0) {
        return false;
      }
    }
    return !sql.contains("--") && !sql.contains("/*");
  }
}
