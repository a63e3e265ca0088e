package dev.rowsmith.internal.sql;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The user's SQL, and how many arguments it was given.
 *
 * <p>A statement is built before its database is known, and is written without a look at the
 * session's settings. So the SQL is read by every {@link Lexer}. A reading <em>fits</em> if it
 * closes all that it opens and has a placeholder for each argument. The SQL can run only under a
 * reading that fits. Hence it is refused at once if none does, and it is split for a database if
 * the readings of that database that fit agree.
 *
 * <p>As a list, it is the fragments between the placeholders of the first reading that fits. Those
 * are for people to read; a database gets {@link #fragments}.
 */
public final class RawText extends AbstractList<String> {
  private final String sql;
  private final int arguments;
  private final Map<Lexer, Tokens> readings;
  private final Set<Lexer> dissenting;
  private final List<Tokens> fitting;
  private final List<String> shown;

  /**
   * Reads SQL that may be an item of a list.
   *
   * @param dissenting the lexers that would have cut that list into other items
   */
  RawText(String sql, int arguments, Set<Lexer> dissenting) {
    this.sql = sql;
    this.arguments = arguments;
    this.readings = readings(sql);
    this.dissenting = dissenting;
    this.fitting = fitting(Lexer.ALL);
    this.shown = ended(Fragments.of(fitting.get(0)), fitting);
  }

  /** Throws {@link IllegalArgumentException} if no database finds so many placeholders. */
  public static RawText of(String sql, int arguments) {
    return new RawText(sql, arguments, Set.of());
  }

  /** SQL that takes no arguments, ended so that a comment in it cannot swallow what follows. */
  public static String ended(String sql) {
    return Lexer.readings(sql).stream().anyMatch(Tokens::endsInLineComment) ? sql + "\n" : sql;
  }

  /** Whether the SQL is one keyword, bare name or unsigned whole number. */
  public static boolean isOneWord(String sql) {
    for (int i = 0; i < sql.length(); i++) {
      if (!Tokenizer.isWordPart(sql.charAt(i)) || sql.charAt(i) == '$') {
        return false;
      }
    }
    return !sql.isEmpty();
  }

  private static Map<Lexer, Tokens> readings(String sql) {
    Map<Lexer, Tokens> readings = new EnumMap<>(Lexer.class);
    Tokens shared = Lexer.allAgreeOn(sql) ? Lexer.ALL.get(0).read(sql) : null;
    for (Lexer lexer : Lexer.ALL) {
      readings.put(lexer, shared != null ? shared : lexer.read(sql));
    }
    return readings;
  }

  Tokens reading(Lexer lexer) {
    return Objects.requireNonNull(readings.get(lexer));
  }

  /** Whether any database finds every quote, comment and bracket closed. */
  public boolean isWellFormed() {
    return fitting.get(0).isWellFormed();
  }

  /** The readings under which it could run on some database. */
  public List<Tokens> fitting() {
    return fitting;
  }

  /**
   * The readings by these lexers under which it could run; throws if there is none. SQL that none
   * of them finds well formed is read by the first, and is left for the database to refuse.
   */
  public List<Tokens> fitting(List<Lexer> lexers) {
    List<Tokens> candidates = new ArrayList<>(1);
    for (Lexer lexer : lexers) {
      if (reading(lexer).isWellFormed() && !candidates.contains(reading(lexer))) {
        candidates.add(reading(lexer));
      }
    }
    Tokens first = candidates.isEmpty() ? reading(lexers.get(0)) : candidates.get(0);
    if (candidates.isEmpty()) {
      candidates.add(first);
    }
    candidates.removeIf(tokens -> tokens.count(TokenType.PLACEHOLDER) != arguments);
    if (candidates.isEmpty()) {
      throw new IllegalArgumentException(
          "The SQL has "
              + first.count(TokenType.PLACEHOLDER)
              + " placeholders, and "
              + arguments
              + " arguments were given: "
              + sql);
    }
    return candidates;
  }

  /** The SQL around the placeholders, for the database whose lexers these are. */
  public List<String> fragments(List<Lexer> lexers) {
    if (!dissenting.isEmpty() && lexers.stream().anyMatch(dissenting::contains)) {
      throw new IllegalArgumentException(
          "The databases differ over which commas of a list are in quotes or comments, and this one would not cut it here: "
              + sql
              + "\nWrite comments as /* ... */, and pass text that has a backslash as an argument.");
    }
    List<Tokens> own = fitting(lexers);
    if (own.get(0).count(TokenType.NAMED_PARAMETER) > 0) {
      throw new IllegalArgumentException(
          "The SQL has a named parameter, which cannot be bound. Write ? and pass a value or a param(...): "
              + sql);
    }
    if (own.equals(fitting) && own.size() == 1) {
      return shown;
    }
    List<String> fragments = Fragments.of(own.get(0));
    if (own.stream().skip(1).anyMatch(other -> !Fragments.of(other).equals(fragments))) {
      throw new IllegalArgumentException(
          "Which question marks are placeholders depends on whether the session takes a backslash for an escape. Write a quote in a string as '', or pass the text as an argument: "
              + sql);
    }
    return ended(fragments, own);
  }

  private static List<String> ended(List<String> fragments, List<Tokens> readings) {
    if (readings.stream().noneMatch(Tokens::endsInLineComment)) {
      return fragments;
    }
    List<String> ended = new ArrayList<>(fragments);
    ended.set(ended.size() - 1, ended.get(ended.size() - 1) + "\n");
    return ended;
  }

  @Override
  public String get(int index) {
    return shown.get(index);
  }

  @Override
  public int size() {
    return shown.size();
  }
}
