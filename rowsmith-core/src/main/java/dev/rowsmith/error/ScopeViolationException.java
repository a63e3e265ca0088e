package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/** A write would leave a row outside a checked scope, or change one that is outside it. */
public final class ScopeViolationException extends ConstraintViolationException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public ScopeViolationException(String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
