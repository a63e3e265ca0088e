package dev.rowsmith.internal.api;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds punctuation in the user's SQL, outside its quotes and comments. */
final class SqlScanner {
  private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$(?:[A-Za-z_]\\w*)?\\$");

  private SqlScanner() {}

  /**
   * Splits at each {@code ?} (but not {@code ??}, which PostgreSQL's driver reads as text), or at
   * each comma outside brackets.
   */
  static List<String> split(String sql, char mark) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    int depth = 0;
    int at = 0;
    while (at < sql.length()) {
      int end = endOfText(sql, at);
      if (end > at) {
        at = end;
        continue;
      }
      char c = sql.charAt(at++);
      depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
      if (c == mark && (mark == '?' || depth == 0)) {
        pieces.add(sql.substring(start, at - 1));
        start = at;
      }
    }
    pieces.add(sql.substring(start));
    return pieces;
  }

  /**
   * The end of the quotation or comment that starts at a position; the position itself if none
   * does.
   */
  private static int endOfText(String sql, int at) {
    char c = sql.charAt(at);
    boolean inWord = at > 0 && Character.isJavaIdentifierPart(sql.charAt(at - 1));
    if (c == '\'' || c == '"' || c == '`') {
      return after(sql, String.valueOf(c), at + 1);
    }
    if (!inWord && sql.regionMatches(true, at, "E'", 0, 2)) {
      return afterEscaped(sql, at + 2);
    }
    if (!inWord && c == '$') {
      Matcher tag = DOLLAR_QUOTE.matcher(sql).region(at, sql.length());
      return tag.lookingAt() ? after(sql, tag.group(), tag.end()) : at;
    }
    if (sql.startsWith("--", at)) {
      return after(sql, "\n", at);
    }
    return sql.startsWith("/*", at)
        ? after(sql, "*/", at + 2)
        : sql.startsWith("??", at) ? at + 2 : at;
  }

  private static int afterEscaped(String sql, int from) {
    int at = from;
    while (at < sql.length() && (sql.charAt(at) != '\'' || sql.startsWith("''", at))) {
      at += sql.charAt(at) == '\\' || sql.charAt(at) == '\'' ? 2 : 1;
    }
    return Math.min(at + 1, sql.length());
  }

  private static int after(String sql, String end, int from) {
    int found = sql.indexOf(end, from);
    return found < 0 ? sql.length() : found + end.length();
  }
}
