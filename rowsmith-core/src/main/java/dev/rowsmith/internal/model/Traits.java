package dev.rowsmith.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * What a mapping says beyond its table's definition.
 *
 * @param deletedAt the column that a soft delete stamps
 */
public record Traits(@Nullable Member member, @Nullable String deletedAt) {
  static final Traits NONE = new Traits(null, null);
}
