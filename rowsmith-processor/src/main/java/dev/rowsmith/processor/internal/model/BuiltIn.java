package dev.rowsmith.processor.internal.model;

import java.util.Optional;
import java.util.stream.Stream;

/** The constants of core's {@code DataType}, under the same names. */
public enum BuiltIn {
  BOOLEAN("java.lang.Boolean"),
  BYTE("java.lang.Byte"),
  SHORT("java.lang.Short"),
  INT("java.lang.Integer"),
  LONG("java.lang.Long"),
  FLOAT("java.lang.Float"),
  DOUBLE("java.lang.Double"),
  DECIMAL("java.math.BigDecimal"),
  CHAR("java.lang.Character"),
  STRING("java.lang.String"),
  BYTES("byte[]"),
  UUID("java.util.UUID"),
  LOCAL_DATE("java.time.LocalDate"),
  LOCAL_TIME("java.time.LocalTime"),
  LOCAL_DATE_TIME("java.time.LocalDateTime"),
  INSTANT("java.time.Instant"),
  OFFSET_DATE_TIME("java.time.OffsetDateTime"),
  JSON("dev.rowsmith.table.Json"),
  INT_ARRAY("int[]"),
  LONG_ARRAY("long[]"),
  DOUBLE_ARRAY("double[]");

  private final String javaName;

  BuiltIn(String javaName) {
    this.javaName = javaName;
  }

  public static Optional<BuiltIn> named(String javaName) {
    return Stream.of(values()).filter(type -> type.javaName.equals(javaName)).findFirst();
  }

  public String simpleName() {
    return javaName.substring(javaName.lastIndexOf('.') + 1);
  }

  /** Whether an identity or a sequence can supply it. */
  public boolean isCounter() {
    return this == SHORT || this == INT || this == LONG;
  }

  public boolean isNumber() {
    return isCounter() || this == BYTE || this == FLOAT || this == DOUBLE || this == DECIMAL;
  }

  public boolean isTimestamp() {
    return this == LOCAL_DATE_TIME || this == INSTANT || this == OFFSET_DATE_TIME;
  }

  public boolean hasTimeOfDay() {
    return isTimestamp() || this == LOCAL_TIME;
  }

  public boolean isArray() {
    return this == INT_ARRAY || this == LONG_ARRAY || this == DOUBLE_ARRAY;
  }
}
