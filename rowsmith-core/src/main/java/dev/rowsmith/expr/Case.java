package dev.rowsmith.expr;

import dev.rowsmith.internal.api.CaseBuilder;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * A {@code CASE} that is being built. It is immutable.
 *
 * @param <T> the Java type of its results
 */
public sealed interface Case<T extends @Nullable Object> permits CaseBuilder {
  /** Adds a value for where a condition is the first that is true. */
  Case<T> when(Expr<? extends @Nullable Boolean> condition, @NonNull T result);

  /** Adds an expression for where a condition is the first that is true. */
  Case<T> when(Expr<? extends @Nullable Boolean> condition, Expr<? extends T> result);

  /** Ends it with a value for where no condition is true. */
  Expr<T> otherwise(@NonNull T result);

  /** Ends it with an expression for where no condition is true. */
  Expr<T> otherwise(Expr<? extends T> result);

  /** Ends it, with null for where no condition is true. */
  Expr<@Nullable T> otherwiseNull();
}
