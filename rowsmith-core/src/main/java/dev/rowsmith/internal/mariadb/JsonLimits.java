package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.value.Fit;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.sql.SQLException;
import java.util.function.Consumer;

/** Refuses the documents that a JSON column would not take, or would change without an error. */
final class JsonLimits {
  private static final int MARIADB_DEPTH = 31;
  private static final int MYSQL_DEPTH = 100;

  /** A double keeps any number of so few characters that has no exponent. */
  private static final int SHORT_NUMBER = 15;

  private static final int DOUBLE_DIGITS = 17;

  /** MariaDB stores a document's text, if it can parse it. */
  static final Fit MARIADB = stored -> scan(stored, MARIADB_DEPTH, number -> {});

  /** MySQL stores a number as an integer of 64 bits, or else as a double. */
  static final Fit MYSQL = stored -> scan(stored, MYSQL_DEPTH, JsonLimits::checkNumber);

  private JsonLimits() {}

  /** Whether the server has MariaDB's limit, which a later version may lift. */
  static boolean serverLimitsDepth(Link link) throws SQLException {
    String deeper = "[".repeat(MARIADB_DEPTH + 1) + "]".repeat(MARIADB_DEPTH + 1);
    return !link.query("SELECT JSON_VALID('" + deeper + "')", row -> row.getBoolean(1)).get(0);
  }

  /** The text is known to be well formed. */
  private static Object scan(Object stored, int deepest, Consumer<String> numbers) {
    String text = stored.toString();
    int depth = 0;
    int at = 0;
    while (at < text.length()) {
      int start = at;
      char first = text.charAt(at++);
      if (first == '"') {
        while (text.charAt(at) != '"') {
          at += text.charAt(at) == '\\' ? 2 : 1;
        }
        at++;
      } else if (first == '[' || first == '{') {
        if (++depth > deepest) {
          throw new BadValue(
              "is nested more than the " + deepest + " levels that the server takes");
        }
      } else if (first == ']' || first == '}') {
        depth--;
      } else if (first == '-' || Character.isDigit(first)) {
        while (at < text.length() && "0123456789+-.eE".indexOf(text.charAt(at)) >= 0) {
          at++;
        }
        numbers.accept(text.substring(start, at));
      }
    }
    return stored;
  }

  private static void checkNumber(String number) {
    boolean exponent = number.contains("e") || number.contains("E");
    if (!exponent && (number.length() <= SHORT_NUMBER || isLong(number))) {
      return;
    }
    if (!spellsADouble(number)) {
      throw new BadValue(
          "has a number that MySQL's JSON would round to a double. Write that number as a string");
    }
  }

  private static boolean isLong(String number) {
    return !number.contains(".")
        && new BigInteger(number).bitLength() <= (number.startsWith("-") ? 63 : 64);
  }

  /** Whether it is the nearest double, to as many digits as it gives. */
  private static boolean spellsADouble(String number) {
    try {
      BigDecimal given = new BigDecimal(number).stripTrailingZeros();
      var digits = new MathContext(given.precision(), RoundingMode.HALF_EVEN);
      BigDecimal nearest = new BigDecimal(given.doubleValue());
      // Java 17 prints some doubles with a digit too many, or with a last one that is not nearest.
      return (given.precision() <= DOUBLE_DIGITS && nearest.round(digits).compareTo(given) == 0)
          || BigDecimal.valueOf(given.doubleValue()).compareTo(given) == 0;
    } catch (NumberFormatException outOfRange) {
      return false;
    }
  }
}
