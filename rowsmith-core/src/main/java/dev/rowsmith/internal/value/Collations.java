package dev.rowsmith.internal.value;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What can be said of texts without knowing their collation. It shows only which texts may be
 * equal. Whether they are is for the database to say.
 */
public final class Collations {
  private static final Pattern MARKS = Pattern.compile("\\p{M}+");

  private Collations() {}

  /** The text without its case, accents and trailing spaces, which many collations ignore. */
  public static String folded(String text) {
    String plain =
        text.chars().allMatch(c -> c < 0x80)
            ? text
            : MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    return plain.stripTrailing().toUpperCase(Locale.ROOT);
  }

  /** Beyond printable ASCII each collation has rules of its own, such as that Ø is O. */
  public static boolean isPrintableAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  /**
   * The letters and numbers of ASCII text. An ICU collation can be told to ignore spaces and
   * punctuation, and to read digits as numbers, so that {@code a-01} is {@code A1}.
   */
  public static String skeleton(String ascii) {
    StringBuilder kept = new StringBuilder(ascii.length());
    boolean inNumber = false;
    for (int i = 0; i < ascii.length(); i++) {
      char c = ascii.charAt(i);
      inNumber = Character.isDigit(c) && (inNumber || c != '0');
      if (inNumber || Character.isLetter(c)) {
        kept.append(Character.toUpperCase(c));
      }
    }
    return kept.toString();
  }

  /** Whether two texts differ under any collation. */
  public static boolean surelyDiffer(String one, String other) {
    return isPrintableAscii(one)
        && isPrintableAscii(other)
        && !skeleton(one).equals(skeleton(other));
  }
}
