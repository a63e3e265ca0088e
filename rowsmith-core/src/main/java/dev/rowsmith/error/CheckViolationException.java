package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/** A write would break a check constraint. */
public final class CheckViolationException extends ConstraintViolationException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public CheckViolationException(String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
