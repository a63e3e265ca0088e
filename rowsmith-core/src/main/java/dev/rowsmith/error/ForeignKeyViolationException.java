package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/** A write would leave a row that refers to a missing one. */
public final class ForeignKeyViolationException extends ConstraintViolationException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public ForeignKeyViolationException(
      String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
