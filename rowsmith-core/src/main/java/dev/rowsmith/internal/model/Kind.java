package dev.rowsmith.internal.model;

import dev.rowsmith.table.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;

/**
 * The forms in which values travel to and from a database. Every data type converts to one of them.
 */
public enum Kind {
  BOOLEAN(Boolean.class),
  SHORT(Short.class),
  INT(Integer.class),
  LONG(Long.class),
  FLOAT(Float.class),
  DOUBLE(Double.class),
  DECIMAL(BigDecimal.class),
  TEXT(String.class),
  BYTES(byte[].class),
  UUID(java.util.UUID.class),
  DATE(LocalDate.class),
  TIME(LocalTime.class),
  DATE_TIME(LocalDateTime.class),
  INSTANT(Instant.class),
  JSON(Json.class),
  /** A list of stored values, which may be null, of the element's kind. */
  ARRAY(List.class);

  private final Class<?> storedType;

  Kind(Class<?> storedType) {
    this.storedType = storedType;
  }

  public Class<?> storedType() {
    return storedType;
  }

  public boolean isInteger() {
    return this == SHORT || this == INT || this == LONG;
  }

  public boolean isNumber() {
    return isInteger() || this == FLOAT || this == DOUBLE || this == DECIMAL;
  }

  public boolean hasTimeOfDay() {
    return this == TIME || this == DATE_TIME || this == INSTANT;
  }

  public boolean isTemporal() {
    return this == DATE || hasTimeOfDay();
  }

  public boolean hasVariableSize() {
    return this == TEXT || this == BYTES || this == JSON || this == ARRAY || this == DECIMAL;
  }
}
