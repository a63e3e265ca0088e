package dev.rowsmith.internal.sql;

import java.util.Set;
import java.util.stream.IntStream;

/** Judges what SQL may read by its words, outside strings and comments. In doubt, it may. */
public final class Mentions {
  private static final Set<String> BEFORE_A_NAME = Set.of("FROM", "JOIN", "IN", ".");
  private static final Set<String> SEARCH_MODES = Set.of("BOOLEAN", "NATURAL");

  private Mentions() {}

  /** Whether there may be a query, which through a view may read any table. */
  public static boolean query(Tokens tokens) {
    return IntStream.range(0, tokens.size())
        .anyMatch(at -> tokens.is(at, "SELECT") || tokens.is(at, "TABLE") || isInTable(tokens, at));
  }

  /** SQLite takes a table's name after IN, for all its rows. */
  private static boolean isInTable(Tokens tokens, int at) {
    return tokens.is(at, "IN")
        && (tokens.name(at + 1) != null || tokens.is(at + 1, TokenType.STRING))
        && !tokens.isAny(at + 1, SEARCH_MODES)
        && !tokens.is(at - 3, "POSITION");
  }

  /** Whether there may be this keyword or name, in any case. */
  public static boolean name(Tokens tokens, String name) {
    return IntStream.range(0, tokens.size()).anyMatch(at -> mayBe(tokens, at, name));
  }

  private static boolean mayBe(Tokens tokens, int at, String name) {
    if (tokens.is(at, TokenType.STRING)) {
      // SQLite takes a string for a name where only a name can stand.
      return (tokens.isAny(at - 1, BEFORE_A_NAME) || tokens.is(at + 1, "."))
          && tokens.unquoted(at).equalsIgnoreCase(name);
    }
    // PostgreSQL's U&"..." may spell any name with escapes.
    return name.equalsIgnoreCase(tokens.name(at))
        || (tokens.is(at, TokenType.QUOTED_NAME)
            && tokens.is(at - 1, "&")
            && tokens.is(at - 2, "U"));
  }
}
