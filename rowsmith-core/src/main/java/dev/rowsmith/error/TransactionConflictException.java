package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/**
 * A deadlock or a serialization failure. The whole transaction is lost, and may succeed if it is
 * run again.
 */
public final class TransactionConflictException extends RowsmithException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public TransactionConflictException(
      String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
