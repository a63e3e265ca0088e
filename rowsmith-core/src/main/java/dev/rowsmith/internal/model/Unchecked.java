package dev.rowsmith.internal.model;

import org.jspecify.annotations.Nullable;

/** The one place where values of the untyped pipeline get their static types back. */
public final class Unchecked {
  private Unchecked() {}

  /**
   * Casts a value whose type, and whether it may be null, the API's signatures have already
   * ensured.
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  public static <T extends @Nullable Object> T cast(@Nullable Object value) {
    return (T) value;
  }
}
