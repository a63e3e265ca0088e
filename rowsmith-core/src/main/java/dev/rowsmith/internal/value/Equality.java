package dev.rowsmith.internal.value;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The equality of stored values that all the databases share, and Java's own does not give. */
public final class Equality {
  private Equality() {}

  /**
   * A form of a stored value for {@code equals} and {@code hashCode}. It ignores the width of a
   * number, the scale of a decimal and the sign of a zero.
   */
  public static @Nullable Object canonical(@Nullable Object stored) {
    if (stored instanceof Integer || stored instanceof Short) {
      return ((Number) stored).longValue();
    }
    if (stored instanceof Double || stored instanceof Float) {
      // The sum of the two zeros is the positive one.
      return ((Number) stored).doubleValue() + 0.0;
    }
    if (stored instanceof BigDecimal decimal) {
      return decimal.stripTrailingZeros();
    }
    return stored instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : stored;
  }
}
