package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/** The database cannot be reached, or the connection to it was lost. */
public final class ConnectionException extends RowsmithException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public ConnectionException(String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
