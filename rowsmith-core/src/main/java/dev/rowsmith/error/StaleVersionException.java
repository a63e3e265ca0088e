package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/** A row was to be changed by key and version, and someone else has changed it since. */
public final class StaleVersionException extends RowsmithException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public StaleVersionException(String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
