package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/**
 * A write met more bad rows than it was allowed to pass over. The cause is what was wrong with the
 * last of them.
 */
public final class TooManyRejectsException extends RowsmithException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public TooManyRejectsException(String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
