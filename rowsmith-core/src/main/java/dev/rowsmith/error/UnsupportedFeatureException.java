package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/** The database or the table cannot do what was asked. The message names an alternative. */
public final class UnsupportedFeatureException extends RowsmithException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public UnsupportedFeatureException(
      String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
