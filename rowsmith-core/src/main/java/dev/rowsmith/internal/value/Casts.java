package dev.rowsmith.internal.value;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.TypeModel;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a cast means. The databases' spellings follow this. */
public final class Casts {
  private static final String WHOLE = "-?[0-9]{1,18}";
  private static final String FRACTIONAL = "-?[0-9]{1,35}(?:[.][0-9]{1,30})?";
  private static final Pattern WHOLE_TEXT = Pattern.compile(WHOLE);
  private static final Pattern FRACTIONAL_TEXT = Pattern.compile(FRACTIONAL);

  private Casts() {}

  public static boolean isPortable(TypeModel<?> fromType, TypeModel<?> toType) {
    Kind from = fromType.kind();
    Kind to = toType.kind();
    if (from == to) {
      return from != Kind.ARRAY || fromType.elementType().kind() == toType.elementType().kind();
    }
    if (to.isNumber()) {
      return from.isNumber() || from == Kind.TEXT || (from == Kind.BOOLEAN && to.isInteger());
    }
    if (to == Kind.TEXT) {
      return from.isInteger() || from == Kind.DECIMAL || from == Kind.UUID || from == Kind.DATE;
    }
    return from.isTemporal() && to.isTemporal() && from != Kind.TIME && to != Kind.TIME;
  }

  /** A regular expression for the text that converts to a kind of number. */
  public static String numberSyntax(Kind to) {
    return to.isInteger() ? WHOLE : FRACTIONAL;
  }

  /**
   * Converts text or a number to a number. Whole numbers are longs.
   *
   * @param scale of a decimal; {@link Limits#NONE} to keep every digit
   */
  public static @Nullable Number toNumber(Object value, Kind to, int scale) {
    if (value instanceof String text) {
      return (to.isInteger() ? WHOLE_TEXT : FRACTIONAL_TEXT).matcher(text).matches()
          ? toNumber(new BigDecimal(text), to, scale)
          : null;
    }
    Number number =
        value instanceof Float single ? Double.valueOf(single.doubleValue()) : (Number) value;
    if (to == Kind.FLOAT) {
      return number.floatValue();
    }
    if (to == Kind.DOUBLE) {
      return number.doubleValue();
    }
    BigDecimal decimal = Numbers.decimal(number);
    if (to.isInteger()) {
      return Numbers.convert(decimal.setScale(0, RoundingMode.DOWN), Kind.LONG);
    }
    return scale == Limits.NONE ? decimal : decimal.setScale(scale, RoundingMode.HALF_UP);
  }

  /** A decimal's digits: to its scale if that is known, and otherwise without trailing zeros. */
  public static String toText(BigDecimal value, int scale) {
    return (scale == Limits.NONE
            ? value.stripTrailingZeros()
            : value.setScale(scale, RoundingMode.HALF_UP))
        .toPlainString();
  }
}
