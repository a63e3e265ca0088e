package dev.rowsmith.internal.sql;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Cuts SQL at its placeholders, into pieces that are safe to put other SQL between and after. */
final class Fragments {
  private Fragments() {}

  static List<String> of(Tokens tokens) {
    String sql = tokens.sql();
    List<Token> stops = new ArrayList<>(tokens.comments());
    for (Token token : tokens.list()) {
      if (token.type() == TokenType.PLACEHOLDER) {
        stops.add(token);
      }
    }
    stops.sort(Comparator.comparingInt(Token::start));
    List<String> fragments = new ArrayList<>();
    StringBuilder fragment = new StringBuilder();
    int done = 0;
    for (Token stop : stops) {
      fragment.append(sql, done, stop.start());
      done = stop.end();
      if (stop.isComment()) {
        fragment.append(forDrivers(stop.type(), sql.substring(stop.start(), done)));
      } else {
        // An argument may start or end with a letter, which must not run into a keyword.
        fragments.add(fragment + (isLetter(sql, stop.start() - 1) ? " " : ""));
        fragment = new StringBuilder(isLetter(sql, done) ? " " : "");
      }
    }
    fragments.add(fragment.append(sql, done, sql.length()).toString());
    return List.copyOf(fragments);
  }

  private static boolean isLetter(String sql, int position) {
    return position >= 0 && position < sql.length() && Character.isLetter(sql.charAt(position));
  }

  /**
   * Some drivers end a comment before their server does, and would bind a value to a question mark
   * in the rest of it. MySQL's stops at a carriage return. MariaDB's and PostgreSQL's take the
   * opening star, with a slash after it, for the closing one.
   */
  private static String forDrivers(TokenType type, String comment) {
    if (type == TokenType.LINE_COMMENT) {
      return comment.indexOf('\r') < comment.length() - 1 ? comment.replace('\r', ' ') : comment;
    }
    return comment.startsWith("/*/") ? "/* " + comment.substring(2) : comment;
  }
}
