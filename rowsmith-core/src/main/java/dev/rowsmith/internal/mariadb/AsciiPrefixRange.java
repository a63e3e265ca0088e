package dev.rowsmith.internal.mariadb;

import dev.rowsmith.Dialect;
import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The stretch of an index that holds all text with a prefix, going by the prefix's leading ASCII,
 * which can be compared with a column of any character set.
 *
 * <p>A plain LIKE is not enough, as the range that the server works out for it is too narrow. Under
 * {@code latin1_bin} it misses a tab after the prefix, and under {@code utf8mb4_unicode_ci} or
 * {@code utf8mb4_bin} an emoji. So a range from just before the prefix to just after it is added.
 */
final class AsciiPrefixRange {
  /** No index has a longer key. */
  static final int KEY_BYTES = 3072;

  /** Some language sorts each of these as one letter, so that "ci" may come before "ch". */
  private static final Set<String> DIGRAPHS =
      Set.of("aa", "ch", "cs", "dz", "gy", "lj", "ll", "ly", "nj", "ny", "rr", "sz", "ty", "zs");

  private AsciiPrefixRange() {}

  /** Writes AND and the test, unless the prefix starts with another character. */
  static void write(SqlBuilder sql, Node column, String wholePrefix) {
    int length = (int) wholePrefix.chars().takeWhile(c -> takes(sql, c)).count();
    String prefix = withoutDigraphs(wholePrefix.substring(0, length));
    if (prefix.isEmpty()) {
      return;
    }
    // Where a collation pads with spaces, the prefix itself is not the lowest text that has it.
    Runnable lowest =
        () ->
            sql.format("RPAD({0}, {1}, {2})", bare(sql, prefix + "\0"), KEY_BYTES, bare(sql, "\0"));
    sql.format(
        " AND ({0} LIKE {1} ESCAPE '!'", column, bare(sql, MariaDbLikes.startingWith(prefix)));
    String stem = stem(prefix);
    if (stem.isEmpty()) {
      sql.format(" OR {0} NOT BETWEEN {1} AND {2}", column, bare(sql, "\0"), lowest);
    } else {
      String before = stem.substring(0, stem.length() - 1);
      for (char next : successors(stem.charAt(stem.length() - 1))) {
        sql.format(" OR {0} BETWEEN {1} AND {2}", column, lowest, bare(sql, before + next));
      }
    }
    sql.append(")");
  }

  /**
   * Whether a character can be compared with any column. A backslash has two codes in sjis, and
   * MariaDB refuses the characters that swe7 lacks.
   */
  static boolean takes(SqlBuilder sql, int c) {
    return c < '~' && (sql.syntax().speaks(Dialect.MYSQL) ? "\\" : "\\@[]^`{|}").indexOf(c) < 0;
  }

  /** A value that takes the column's collation. */
  private static Runnable bare(SqlBuilder sql, String text) {
    return () -> sql.value(Spellings.text(text));
  }

  private static String withoutDigraphs(String ascii) {
    String prefix = ascii;
    for (String stem = stem(prefix); endsInDigraph(stem); stem = stem(prefix)) {
      prefix = stem.substring(0, stem.length() - 1);
    }
    return prefix;
  }

  private static boolean endsInDigraph(String text) {
    return DIGRAPHS.contains(
        text.substring(Math.max(0, text.length() - 2)).toLowerCase(Locale.ROOT));
  }

  /** The prefix without any last letters that no other follows in every language. */
  private static String stem(String prefix) {
    int end = prefix.length();
    while (end > 0 && "xyzXYZ".indexOf(prefix.charAt(end - 1)) >= 0) {
      end--;
    }
    return prefix.substring(0, end);
  }

  /** Characters of which one comes soon after this one, by code or by Unicode's collation. */
  private static List<Character> successors(char last) {
    if (!Character.isLetterOrDigit(last)) {
      // The characters next after these two are not in swe7.
      return List.of((char) (last + (last == '?' || last == '_' ? 2 : 1)), '0');
    }
    // Some languages take I and J, U and V, or V and W for one letter.
    return List.of(last == '9' ? 'A' : (char) (last + ("iuvIUV".indexOf(last) >= 0 ? 2 : 1)));
  }
}
