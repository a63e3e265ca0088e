package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/**
 * A value cannot be stored as given, or read as mapped: it is too long, out of range or of the
 * wrong type.
 */
public final class DataException extends RowsmithException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public DataException(String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
