package dev.rowsmith.statement;

import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.tree.Bindings;
import org.jspecify.annotations.Nullable;

/** Values for a statement's parameters. It is immutable. */
public sealed interface Arguments permits Bindings {
  /** Starts with one parameter's value. */
  static <T> Arguments of(Param<T> parameter, @Nullable T value) {
    return Bindings.NONE.and(parameter, value);
  }

  /** Returns a copy with one more. */
  <T> Arguments and(Param<T> parameter, @Nullable T value);
}
