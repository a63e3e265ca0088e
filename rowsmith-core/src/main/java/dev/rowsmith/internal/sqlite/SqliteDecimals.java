package dev.rowsmith.internal.sqlite;

import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Decimals. SQLite's numbers are exact to 15 digits, so a wider decimal is stored as text. */
final class SqliteDecimals {
  static final int EXACT_DIGITS = 15;

  /** The name that SQLite's own shell gives to the same order. */
  static final String COLLATION = "decimal";

  private SqliteDecimals() {}

  static boolean isText(TypeModel<?> type) {
    return type.kind() == Kind.DECIMAL && type.limits().digits() > EXACT_DIGITS;
  }

  /** Refuses what a column of numbers would round. */
  static Object exactAsNumber(Object stored) {
    BigDecimal value = ((BigDecimal) stored).stripTrailingZeros();
    boolean isLong = value.scale() <= 0 && value.toBigInteger().bitLength() < Long.SIZE;
    if (!isLong && (value.precision() > EXACT_DIGITS || Math.abs(value.scale()) > 290)) {
      throw new BadValue(
          "has "
              + value.precision()
              + " digits, and SQLite keeps "
              + EXACT_DIGITS
              + " in a numeric column. Declare the column TEXT");
    }
    // Text with a point would pass through a float on its way to an integer.
    return isLong ? value.setScale(0, RoundingMode.UNNECESSARY) : stored;
  }

  /** Orders text as decimals, and puts any other text after them. */
  static int compare(String left, String right) {
    BigDecimal a = parse(left);
    BigDecimal b = parse(right);
    if (a == null || b == null) {
      return a != null ? -1 : b != null ? 1 : left.compareTo(right);
    }
    return a.compareTo(b);
  }

  static @Nullable BigDecimal parse(String text) {
    try {
      return new BigDecimal(text.strip());
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
