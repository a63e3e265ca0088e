package dev.rowsmith.processor.internal.model;

import org.jspecify.annotations.Nullable;

/** The limits declared on a column. They apply to its type's {@link ColumnType#leaf}. */
public record Limits(@Nullable Length length, @Nullable Precision precision) {
  /** The most characters or bytes. */
  public record Length(Site site, int value) {}

  /** The digits of a decimal, or the fractional digits of a time. */
  public record Precision(Site site, int digits, int scale) {}
}
