package dev.rowsmith.internal.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some SQL as one {@link Lexer} reads it. Positions count tokens and leave comments out. A position
 * outside the SQL may be asked about, and has no token.
 */
public final class Tokens {
  private final String sql;
  private final List<Token> code;
  private final List<Token> comments;
  private final boolean wellFormed;

  Tokens(String sql, List<Token> code, List<Token> comments, boolean wellFormed) {
    this.sql = sql;
    this.code = code;
    this.comments = comments;
    this.wellFormed = wellFormed;
  }

  String sql() {
    return sql;
  }

  List<Token> list() {
    return code;
  }

  List<Token> comments() {
    return comments;
  }

  int size() {
    return code.size();
  }

  /** Whether every quote, comment and bracket is closed, with no stray backslash. */
  boolean isWellFormed() {
    return wellFormed;
  }

  boolean endsInLineComment() {
    Token last = comments.isEmpty() ? null : comments.get(comments.size() - 1);
    return last != null && last.type() == TokenType.LINE_COMMENT && last.end() == sql.length();
  }

  int count(TokenType type) {
    int count = 0;
    for (Token token : code) {
      count += token.type() == type ? 1 : 0;
    }
    return count;
  }

  boolean is(int position, TokenType type) {
    return position >= 0 && position < size() && code.get(position).type() == type;
  }

  /** Whether the token is this keyword, in any case, or this symbol. */
  boolean is(int position, String keyword) {
    if (!is(position, TokenType.WORD) && !is(position, TokenType.SYMBOL)) {
      return false;
    }
    Token token = code.get(position);
    return token.end() - token.start() == keyword.length()
        && sql.regionMatches(true, token.start(), keyword, 0, keyword.length());
  }

  boolean isAny(int position, Set<String> keywords) {
    return keywords.contains(keyword(position));
  }

  /** A word in upper case, or a symbol. Empty for anything else. */
  String keyword(int position) {
    return is(position, TokenType.WORD) || is(position, TokenType.SYMBOL)
        ? text(position).toUpperCase(Locale.ROOT)
        : "";
  }

  /** Whether the token is this keyword, and not a name that follows a dot or AS. */
  boolean isReserved(int position, String keyword) {
    if (!is(position, keyword)) {
      return false;
    }
    // The dot may also end a number, as in "1. INTO".
    boolean qualified =
        is(position - 1, ".")
            && !(is(position - 2, TokenType.WORD)
                && text(position - 2).chars().allMatch(c -> Tokenizer.isDigit((char) c)));
    return !qualified && !is(position - 1, "AS");
  }

  String text(int position) {
    return sql.substring(code.get(position).start(), code.get(position).end());
  }

  /** A word as it is, or what a quoted name spells. Null for anything else. */
  @Nullable String name(int position) {
    return is(position, TokenType.WORD)
        ? text(position)
        : is(position, TokenType.QUOTED_NAME) ? unquoted(position) : null;
  }

  String unquoted(int position) {
    String text = text(position);
    String quote = text.substring(0, 1);
    String inside = text.substring(1, Math.max(1, text.length() - 1));
    return quote.equals("[") ? inside : inside.replace(quote + quote, quote);
  }

  /** The position after a token, or after the whole of the brackets that it opens. */
  int next(int position) {
    int depth = 0;
    int at = position;
    do {
      if (is(at, TokenType.SYMBOL)) {
        char symbol = sql.charAt(code.get(at).start());
        depth += "([{".indexOf(symbol) >= 0 ? 1 : ")]}".indexOf(symbol) >= 0 ? -1 : 0;
      }
      at++;
    } while (depth > 0 && at < size());
    return at;
  }

  /** The first position from here that has the keyword outside brackets, or else the size. */
  int find(String keyword, int from) {
    int at = from;
    while (at < size() && !is(at, keyword)) {
      at = next(at);
    }
    return Math.min(at, size());
  }

  Tokens slice(int from, int to) {
    int end = Math.max(0, Math.min(to, size()));
    return new Tokens(sql, code.subList(Math.min(from, end), end), List.of(), wellFormed);
  }

  Tokens from(int position) {
    return slice(position, size());
  }

  /** The stretches between each two of these symbols that are outside brackets. */
  List<Tokens> split(String symbol) {
    List<Tokens> parts = new ArrayList<>();
    for (int start = 0; start <= size(); ) {
      int end = find(symbol, start);
      parts.add(slice(start, end));
      start = end + 1;
    }
    return parts;
  }

  /** What a server reads if it runs none of the executable comments. */
  Tokens unconditional() {
    List<Token> kept = code.stream().filter(token -> !token.conditional()).toList();
    return new Tokens(sql, kept, comments, wellFormed);
  }

  /** Whether these keywords come one after another anywhere. */
  public boolean contains(String... keywords) {
    return IntStream.range(0, size())
        .anyMatch(at -> IntStream.range(0, keywords.length).allMatch(i -> is(at + i, keywords[i])));
  }

  /** What follows the first brackets, as a table's options follow its columns. */
  public Tokens afterBrackets() {
    return from(next(find("(", 0)));
  }

  /** Whether it starts as a query that can stand inside another statement. */
  public boolean isSelect() {
    return is(0, "SELECT") || is(0, "WITH") || is(0, "VALUES");
  }

  /** The SQL without the semicolons and comments after its last word. */
  public String withoutEnd() {
    int last = size() - 1;
    while (is(last, ";")) {
      last--;
    }
    return last < 0 ? "" : sql.substring(0, code.get(last).end());
  }
}
