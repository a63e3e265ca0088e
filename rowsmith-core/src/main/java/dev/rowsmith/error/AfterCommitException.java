package dev.rowsmith.error;

import org.jspecify.annotations.Nullable;

/**
 * An after-commit action threw, and what it threw is the cause. The work was committed, and the
 * other actions have run.
 */
public final class AfterCommitException extends RowsmithException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception. */
  public AfterCommitException(String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, details, cause);
  }
}
