package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/** A statement that must give a row gave none. */
public final class NotFoundException extends RowsmithException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public NotFoundException(String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
