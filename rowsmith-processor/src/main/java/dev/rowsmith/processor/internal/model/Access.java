package dev.rowsmith.processor.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * How generated code reaches an attribute.
 *
 * @param getter null to read the field
 * @param setter null to assign the field, and for a record
 */
public record Access(@Nullable String getter, @Nullable String setter) {
  public static final Access FIELD = new Access(null, null);
}
