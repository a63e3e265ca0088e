package dev.rowsmith.internal.value;

import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.Kind;
import java.math.BigDecimal;
import java.math.MathContext;

/** Converts numbers where nothing is lost. */
public final class Numbers {
  private Numbers() {}

  /** Converts to a numeric kind, or throws {@link BadValue}. */
  public static Number convert(Number number, Kind kind) {
    if (kind.storedType() == number.getClass()) {
      return number;
    }
    return switch (kind) {
      case SHORT -> Short.valueOf((short) whole(number, Short.MIN_VALUE, Short.MAX_VALUE));
      case INT -> Integer.valueOf((int) whole(number, Integer.MIN_VALUE, Integer.MAX_VALUE));
      case LONG -> Long.valueOf(whole(number, Long.MIN_VALUE, Long.MAX_VALUE));
      case FLOAT -> Float.valueOf(toFloat(number));
      case DOUBLE -> Double.valueOf(toDouble(number));
      case DECIMAL -> decimal(number);
      default -> throw new IllegalArgumentException(kind + " is not numeric");
    };
  }

  private static long whole(Number number, long min, long max) {
    long value;
    if (isSmallInteger(number)) {
      value = number.longValue();
    } else {
      BigDecimal exact =
          (isBinary(number) ? new BigDecimal(finite(number)) : decimal(number))
              .stripTrailingZeros();
      if (exact.scale() > 0) {
        throw new BadValue("is not a whole number");
      }
      if (exact.compareTo(BigDecimal.valueOf(min)) < 0
          || exact.compareTo(BigDecimal.valueOf(max)) > 0) {
        throw outOfRange(min, max);
      }
      value = exact.longValue();
    }
    if (value < min || value > max) {
      throw outOfRange(min, max);
    }
    return value;
  }

  private static BadValue outOfRange(long min, long max) {
    return new BadValue("is outside the range " + min + " to " + max);
  }

  private static float toFloat(Number number) {
    float result = number.floatValue();
    boolean same =
        isBinary(number)
            ? Double.compare(result, number.doubleValue()) == 0
            : standsFor(result, decimal(number));
    if (!same) {
      throw new BadValue("would lose digits as a 4-byte floating-point number");
    }
    return result;
  }

  private static double toDouble(Number number) {
    double result = number.doubleValue();
    if (!isBinary(number) && !standsFor(result, decimal(number))) {
      throw new BadValue("would lose digits as an 8-byte floating-point number");
    }
    return result;
  }

  /**
   * Whether a float or double is the decimal exactly, or is what that decimal's digits are read as.
   */
  private static boolean standsFor(Number binary, BigDecimal decimal) {
    return Double.isFinite(binary.doubleValue())
        && (decimal(binary).compareTo(decimal) == 0
            || new BigDecimal(binary.doubleValue()).compareTo(decimal) == 0);
  }

  /** The number's decimal digits; for a float or double, the fewest that identify it. */
  public static BigDecimal decimal(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    if (isSmallInteger(number)) {
      return BigDecimal.valueOf(number.longValue());
    }
    if (isBinary(number)) {
      finite(number);
    }
    BigDecimal printed;
    try {
      printed = new BigDecimal(number.toString());
    } catch (NumberFormatException e) {
      throw new BadValue(
          "is a " + number.getClass().getSimpleName() + " that does not print as a number");
    }
    if (number instanceof Double && printed.precision() > 15) {
      // Before Java 19, Double.toString sometimes gives a digit too many: 2.0E23 as
      // 1.9999999999999998E23.
      BigDecimal shorter = printed.round(new MathContext(15));
      return shorter.doubleValue() == number.doubleValue() ? shorter.stripTrailingZeros() : printed;
    }
    return printed;
  }

  private static double finite(Number number) {
    if (!Double.isFinite(number.doubleValue())) {
      throw new BadValue("is NaN or infinite");
    }
    return number.doubleValue();
  }

  private static boolean isSmallInteger(Number number) {
    return number instanceof Long
        || number instanceof Integer
        || number instanceof Short
        || number instanceof Byte;
  }

  private static boolean isBinary(Number number) {
    return number instanceof Double || number instanceof Float;
  }
}
