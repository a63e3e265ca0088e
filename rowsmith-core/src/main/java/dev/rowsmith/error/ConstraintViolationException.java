package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/** A write would break a constraint. */
public abstract sealed class ConstraintViolationException extends RowsmithException
    permits UniqueViolationException,
        ForeignKeyViolationException,
        NotNullViolationException,
        CheckViolationException {
  private static final long serialVersionUID = 1L;

  ConstraintViolationException(String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
