package dev.rowsmith.processor.internal.write;

import java.util.stream.Collectors;

/** Puts names into Javadoc. */
final class Docs {
  private Docs() {}

  /** Sets text as code, such that none of it can end the comment or start a tag or an escape. */
  static String code(String text) {
    return text.codePoints()
        .mapToObj(
            point ->
                isPlain(point)
                    ? Character.toString(point)
                    : "&#" + (Character.isISOControl(point) ? 0xFFFD : point) + ";")
        .collect(Collectors.joining("", "<code>", "</code>"));
  }

  private static boolean isPlain(int point) {
    return Character.isLetterOrDigit(point) || "_.- ".indexOf(point) >= 0;
  }
}
