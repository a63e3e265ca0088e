package dev.rowsmith.internal.model;

/**
 * How much a column holds. Each part is {@link #NONE} where there is no limit.
 *
 * @param length characters of text, or bytes
 * @param digits all the digits of a decimal
 * @param scale the digits after the point, of a decimal or of seconds
 */
public record Limits(int length, int digits, int scale) {
  public static final int NONE = Integer.MAX_VALUE;
  public static final Limits UNLIMITED = new Limits(NONE, NONE, NONE);

  /** The finest time that all the databases keep. */
  public static final int MICROSECONDS = 6;

  public static Limits ofLength(long length) {
    return new Limits((int) Math.min(length, NONE), NONE, NONE);
  }

  public static Limits ofDecimal(int digits, int scale) {
    return new Limits(NONE, digits, scale);
  }

  public static Limits ofTime(int fractionalDigits) {
    return new Limits(NONE, NONE, fractionalDigits);
  }

  /** The digits that a decimal may have before the point. */
  public int wholeDigits() {
    return digits == NONE ? NONE : digits - scale;
  }

  /** The limits that keep within both. */
  public Limits tighter(Limits other) {
    int leastScale = Math.min(scale, other.scale);
    int whole = Math.min(wholeDigits(), other.wholeDigits());
    return new Limits(
        Math.min(length, other.length), whole == NONE ? NONE : whole + leastScale, leastScale);
  }
}
