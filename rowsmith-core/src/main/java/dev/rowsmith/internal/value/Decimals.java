package dev.rowsmith.internal.value;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Arithmetic on decimals, as every database is made to do it. */
public final class Decimals {
  /** The digits after the point in a quotient. */
  public static final int QUOTIENT_SCALE = 16;

  private Decimals() {}

  public static @Nullable BigDecimal quotient(BigDecimal dividend, BigDecimal divisor) {
    return divisor.signum() == 0
        ? null
        : dividend.divide(divisor, QUOTIENT_SCALE, RoundingMode.HALF_UP);
  }

  public static @Nullable BigDecimal remainder(BigDecimal dividend, BigDecimal divisor) {
    return divisor.signum() == 0 ? null : dividend.remainder(divisor);
  }
}
