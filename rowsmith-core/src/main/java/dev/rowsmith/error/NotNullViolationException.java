package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/** A required column is null or was not given. */
public final class NotNullViolationException extends ConstraintViolationException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public NotNullViolationException(
      String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
