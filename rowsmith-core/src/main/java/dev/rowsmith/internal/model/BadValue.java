package dev.rowsmith.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * A value that cannot be stored or read. The message goes on from the value's name ("is not a whole
 * number") and never holds the value; whoever knows the row and column makes a public exception of
 * it.
 */
public final class BadValue extends RuntimeException {
  public BadValue(String problem) {
    this(problem, null);
  }

  public BadValue(String problem, @Nullable Throwable cause) {
    super(problem, cause, false, false);
  }
}
