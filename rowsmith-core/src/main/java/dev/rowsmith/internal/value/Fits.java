package dev.rowsmith.internal.value;

import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.Limits;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** The checks behind {@link Fit#to}. */
final class Fits {
  /**
   * PostgreSQL's bounds for a decimal with no declared precision. They also keep 1E+999999999 from
   * being written out.
   */
  private static final int MOST_WHOLE_DIGITS = 131_072;

  private static final int MOST_FRACTIONAL_DIGITS = 16_383;

  private Fits() {}

  static String text(String text, int length) {
    int characters = text.length();
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        // The drivers would send half a pair as a question mark.
        if (!Character.isSupplementaryCodePoint(text.codePointAt(i))) {
          throw new BadValue(
              "has half of a surrogate pair at index " + i + ", which is not Unicode text");
        }
        characters--;
        i++;
      }
    }
    if (characters > length) {
      throw new BadValue("has " + characters + " characters, and the column holds " + length);
    }
    return text;
  }

  static byte[] bytes(byte[] bytes, int length) {
    if (bytes.length > length) {
      throw new BadValue("has " + bytes.length + " bytes, and the column holds " + length);
    }
    return bytes;
  }

  static BigDecimal decimal(BigDecimal value, Limits limits) {
    checkWholeDigits(value, MOST_WHOLE_DIGITS);
    if (value.scale() > MOST_FRACTIONAL_DIGITS) {
      throw new BadValue(
          "has "
              + value.scale()
              + " digits after the point, and no database here takes more than "
              + MOST_FRACTIONAL_DIGITS);
    }
    BigDecimal rounded =
        limits.scale() == Limits.NONE
            ? value
            : value.setScale(limits.scale(), RoundingMode.HALF_UP);
    checkWholeDigits(rounded, limits.wholeDigits());
    return rounded.scale() < 0 ? rounded.setScale(0, RoundingMode.UNNECESSARY) : rounded;
  }

  private static void checkWholeDigits(BigDecimal value, int limit) {
    long digits = (long) value.precision() - value.scale();
    if (value.signum() != 0 && digits > limit) {
      throw new BadValue(
          "has " + digits + " digits before the point, and the column holds " + limit);
    }
  }
}
