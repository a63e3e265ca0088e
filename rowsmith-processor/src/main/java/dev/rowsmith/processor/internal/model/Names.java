package dev.rowsmith.processor.internal.model;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** Makes names from other names, the same way in every locale. */
public final class Names {
  /** PostgreSQL's limit, which is the shortest. */
  private static final int MAX_BYTES = 63;

  private Names() {}

  /** Turns {@code htmlURLPath} into {@code html_url_path}. */
  public static String snakeCase(String name) {
    int[] points = name.codePoints().toArray();
    StringBuilder snake = new StringBuilder();
    for (int i = 0; i < points.length; i++) {
      if (i > 0 && startsWord(points, i)) {
        snake.append('_');
      }
      snake.appendCodePoint(Character.toLowerCase(points[i]));
    }
    return snake.toString();
  }

  private static boolean startsWord(int[] points, int i) {
    if (!Character.isUpperCase(points[i]) || !Character.isLetterOrDigit(points[i - 1])) {
      return false;
    }
    if (!Character.isUpperCase(points[i - 1])) {
      return true;
    }
    // A lone "s" makes an acronym plural, as in userIDs.
    return isLower(points, i + 1) && (points[i + 1] != 's' || isLower(points, i + 2));
  }

  private static boolean isLower(int[] points, int i) {
    return i < points.length && Character.isLowerCase(points[i]);
  }

  public static String capitalized(String name) {
    int first = name.codePointAt(0);
    return Character.toString(Character.toUpperCase(first))
        + name.substring(Character.charCount(first));
  }

  /**
   * The name that core gives to an unnamed key, shortened with a hash where it would be too long.
   */
  public static String derived(String table, List<String> columns, String suffix) {
    String stem = columns.isEmpty() ? table : table + "_" + String.join("_", columns);
    String ending = "_" + suffix;
    if (isTooLong(stem + ending)) {
      ending = "_" + Integer.toHexString(stem.hashCode()) + ending;
      while (isTooLong(stem + ending)) {
        stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
      }
    }
    return stem + ending;
  }

  private static boolean isTooLong(String name) {
    return name.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES;
  }
}
