package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/** A statement that may give only one row gave more. A write that throws this is undone. */
public final class TooManyRowsException extends RowsmithException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public TooManyRowsException(String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
