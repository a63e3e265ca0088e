package dev.rowsmith.internal.mariadb;

import java.util.ArrayList;
import java.util.List;

/**
 * A word, a quoted text, a sign or a group in parentheses, from the answer to SHOW CREATE TABLE.
 * The server always writes that text with backslash escapes, whatever the session's mode.
 *
 * @param text as it is written, with its quotes or parentheses
 */
public record DefinitionToken(String text) {
  /** Cuts text into tokens, and leaves out its comments. */
  public static List<DefinitionToken> split(String sql) {
    List<DefinitionToken> tokens = new ArrayList<>();
    int at = 0;
    while (at < sql.length()) {
      int end = end(sql, at);
      if (!isSpace(sql.charAt(at)) && !sql.startsWith("/*", at)) {
        tokens.add(new DefinitionToken(sql.substring(at, end)));
      }
      at = end;
    }
    return tokens;
  }

  private static int end(String sql, int start) {
    char first = sql.charAt(start);
    int at = start + 1;
    if (first == '\'' || first == '`' || first == '"') {
      return endOfQuoted(sql, start);
    }
    if (first == '(' || sql.startsWith("/*", start)) {
      String closing = first == '(' ? ")" : "*/";
      while (at < sql.length() && !sql.startsWith(closing, at)) {
        at = end(sql, at);
      }
      return Math.min(at + closing.length(), sql.length());
    }
    while (isInWord(first) && at < sql.length() && isInWord(sql.charAt(at))) {
      at++;
    }
    return at;
  }

  private static int endOfQuoted(String sql, int start) {
    char quote = sql.charAt(start);
    int at = start + 1;
    while (at < sql.length()) {
      char next = sql.charAt(at);
      boolean doubled = next == quote && at + 1 < sql.length() && sql.charAt(at + 1) == quote;
      if (next == quote && !doubled) {
        return at + 1;
      }
      at += doubled || (next == '\\' && quote == '\'') ? 2 : 1;
    }
    return sql.length();
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\n';
  }

  private static boolean isInWord(char c) {
    return c >= 0x80 || c == '_' || c == '$' || Character.isLetterOrDigit(c);
  }

  public boolean is(String word) {
    return text.equals(word);
  }

  public boolean isGroup() {
    return text.startsWith("(");
  }

  /** Returns the name that it spells, without quotes. */
  public String name() {
    String quote = text.substring(0, 1);
    return quote.equals("`") || quote.equals("\"")
        ? text.substring(1, text.length() - 1).replace(quote + quote, quote)
        : text;
  }

  /** Returns the items of a group, which have commas between them. */
  public List<List<DefinitionToken>> items() {
    List<List<DefinitionToken>> items = new ArrayList<>();
    items.add(new ArrayList<>());
    for (DefinitionToken token : split(text.substring(1, text.length() - 1))) {
      if (token.is(",")) {
        items.add(new ArrayList<>());
      } else {
        items.get(items.size() - 1).add(token);
      }
    }
    return items;
  }
}
