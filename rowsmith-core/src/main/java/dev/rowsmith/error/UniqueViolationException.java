package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/** A write would repeat a primary or unique key. */
public final class UniqueViolationException extends ConstraintViolationException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public UniqueViolationException(String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
