package dev.rowsmith.internal.sql;

import dev.rowsmith.internal.sql.Lexer.Rule;
import java.util.ArrayList;
import java.util.List;

/** One pass over some SQL, by the rules of one {@link Lexer}. It takes any text without failing. */
final class Tokenizer {
  private final Lexer lexer;
  private final String sql;
  private final List<Token> code = new ArrayList<>();
  private final List<Token> comments = new ArrayList<>(0);
  private boolean wellFormed = true;
  private boolean inExecutableComment;
  private int brackets;
  private int at;

  Tokenizer(Lexer lexer, String sql) {
    this.lexer = lexer;
    this.sql = sql;
  }

  Tokens read() {
    while (at < sql.length()) {
      if (sql.charAt(at) <= ' ') {
        at++;
      } else if (!readComment() && !readQuoted()) {
        readBare();
      }
    }
    return new Tokens(sql, code, comments, wellFormed && !inExecutableComment && brackets == 0);
  }

  private void add(TokenType type, int end) {
    Token token = new Token(type, at, end, inExecutableComment);
    (token.isComment() ? comments : code).add(token);
    at = end;
  }

  /** The character at a position, or U+0000 past the end. */
  private char charAt(int position) {
    return position < sql.length() ? sql.charAt(position) : '\0';
  }

  private boolean readComment() {
    boolean mySql = lexer.has(Rule.MYSQL_COMMENTS);
    if ((sql.startsWith("--", at) && (!mySql || charAt(at + 2) <= ' '))
        || (mySql && charAt(at) == '#')) {
      add(TokenType.LINE_COMMENT, endOfLine(at));
    } else if (inExecutableComment && sql.startsWith("*/", at)) {
      inExecutableComment = false;
      at += 2;
    } else if (mySql && (sql.startsWith("/*!", at) || sql.startsWith("/*M!", at))) {
      readExecutableComment();
    } else if (sql.startsWith("/*", at)) {
      add(
          TokenType.BLOCK_COMMENT,
          lexer.has(Rule.POSTGRESQL_COMMENTS) ? endOfNestedComment() : after("*/", at + 2));
    } else {
      return false;
    }
    return true;
  }

  private int endOfLine(int from) {
    int end = from;
    while (end < sql.length()
        && charAt(end) != '\n'
        && (charAt(end) != '\r' || !lexer.has(Rule.POSTGRESQL_COMMENTS))) {
      end++;
    }
    return end;
  }

  private int endOfNestedComment() {
    int end = at + 2;
    for (int depth = 1; depth > 0; ) {
      if (end >= sql.length()) {
        return unclosed();
      }
      int step = sql.startsWith("/*", end) ? 1 : sql.startsWith("*/", end) ? -1 : 0;
      depth += step;
      end += step == 0 ? 1 : 2;
    }
    return end;
  }

  private void readExecutableComment() {
    int body = sql.indexOf('!', at) + 1;
    while (isDigit(charAt(body))) {
      body++;
    }
    if (charAt(at + 2) == '!' && lexer.has(Rule.PLACEHOLDERS_IN_EXECUTABLE_COMMENTS)) {
      inExecutableComment = true;
      at = body;
      return;
    }
    // To the driver it is a comment like any other, but its words may be run.
    int end = after("*/", body);
    String inside = sql.substring(body, Math.max(body, end - 2)).replace("/*", "  ");
    for (Token token : lexer.read(inside).list()) {
      TokenType type = token.type() == TokenType.PLACEHOLDER ? TokenType.SYMBOL : token.type();
      code.add(new Token(type, body + token.start(), body + token.end(), true));
    }
    at = end;
  }

  private boolean readQuoted() {
    char first = charAt(at);
    if (first == '\'') {
      add(TokenType.STRING, endOfQuoted(at, lexer.has(Rule.BACKSLASH_IN_STRINGS)));
    } else if (first == '"') {
      add(TokenType.QUOTED_NAME, endOfQuoted(at, lexer.has(Rule.BACKSLASH_IN_DOUBLE_QUOTES)));
    } else if (first == '`') {
      add(TokenType.QUOTED_NAME, endOfQuoted(at, false));
    } else if (first == '[' && lexer.has(Rule.BRACKET_NAMES)) {
      add(TokenType.QUOTED_NAME, after("]", at));
    } else {
      return lexer.has(Rule.POSTGRESQL_STRINGS) && (readEscapeString() || readDollarQuoted());
    }
    return true;
  }

  private int endOfQuoted(int open, boolean backslashes) {
    char quote = charAt(open);
    for (int i = open + 1; i < sql.length(); i++) {
      if ((backslashes && charAt(i) == '\\') || (charAt(i) == quote && charAt(i + 1) == quote)) {
        i++;
      } else if (charAt(i) == quote) {
        return i + 1;
      }
    }
    return unclosed();
  }

  private boolean readEscapeString() {
    if (!sql.regionMatches(true, at, "E'", 0, 2)) {
      return false;
    }
    int end = endOfQuoted(at + 1, true);
    for (int next = continuation(end); next >= 0; next = continuation(end)) {
      end = endOfQuoted(next, true);
    }
    add(TokenType.STRING, end);
    return true;
  }

  /** Where a string goes on, with the same escapes, on a later line; -1 if it does not. */
  private int continuation(int from) {
    boolean newLine = false;
    int next = from;
    while (next < sql.length() && (charAt(next) <= ' ' || sql.startsWith("--", next))) {
      newLine |= charAt(next) == '\n' || charAt(next) == '\r';
      next = charAt(next) == '-' ? endOfLine(next) : next + 1;
    }
    return newLine && charAt(next) == '\'' ? next : -1;
  }

  private boolean readDollarQuoted() {
    if (charAt(at) != '$' || isDigit(charAt(at + 1))) {
      return false;
    }
    int close = at + 1;
    while (isWordPart(charAt(close)) && charAt(close) != '$') {
      close++;
    }
    if (charAt(close) != '$') {
      return false;
    }
    add(TokenType.STRING, after(sql.substring(at, close + 1), close + 1));
    return true;
  }

  private void readBare() {
    char first = charAt(at);
    if (lexer.has(Rule.NAMED_PARAMETERS)
        && ":@$".indexOf(first) >= 0
        && isWordPart(charAt(at + 1))) {
      add(TokenType.NAMED_PARAMETER, endOfWord(at + 1));
    } else if (isWordPart(first)) {
      add(TokenType.WORD, endOfWord(at));
    } else if (sql.startsWith("??", at)) {
      // PostgreSQL's driver sends this as one question mark, and no database has another use for
      // it.
      add(TokenType.SYMBOL, at + 2);
    } else {
      // Outside quotes, the only backslash that any database takes is in \N, for null.
      wellFormed &= first != '\\' || charAt(at + 1) == 'N';
      brackets += "([".indexOf(first) >= 0 ? 1 : ")]".indexOf(first) >= 0 ? -1 : 0;
      wellFormed &= brackets >= 0;
      add(first == '?' ? TokenType.PLACEHOLDER : TokenType.SYMBOL, at + 1);
    }
  }

  private int endOfWord(int from) {
    int end = from;
    while (isWordPart(charAt(end))) {
      end++;
    }
    return end;
  }

  private int after(String closer, int from) {
    int found = sql.indexOf(closer, from);
    return found < 0 ? unclosed() : found + closer.length();
  }

  private int unclosed() {
    wellFormed = false;
    return sql.length();
  }

  /** Every database takes any character beyond ASCII for a part of a name. */
  static boolean isWordPart(char c) {
    return c >= 0x80 || c == '_' || c == '$' || Character.isLetterOrDigit(c);
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
