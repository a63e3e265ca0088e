package dev.rowsmith.internal.value;

import java.util.function.IntFunction;

/** Patterns for LIKE, in which a backslash escapes. */
public final class Likes {
  private Likes() {}

  public static String escape(String text) {
    return text.replace("\\", "\\\\").replace("%", "\\%").replace("_", "\\_");
  }

  public static boolean endsInEscape(String pattern) {
    int start = pattern.length();
    while (start > 0 && pattern.charAt(start - 1) == '\\') {
      start--;
    }
    return (pattern.length() - start) % 2 == 1;
  }

  /**
   * The pattern in another notation, given that notation's two wildcards and its way of writing a
   * character that stands for itself.
   */
  public static String translate(
      String pattern, String anyText, String anyCharacter, IntFunction<String> literal) {
    StringBuilder out = new StringBuilder();
    int[] characters = pattern.codePoints().toArray();
    for (int i = 0; i < characters.length; i++) {
      int c = characters[i];
      if (c == '\\' && i + 1 < characters.length) {
        out.append(literal.apply(characters[++i]));
      } else {
        out.append(c == '%' ? anyText : c == '_' ? anyCharacter : literal.apply(c));
      }
    }
    return out.toString();
  }
}
