package dev.rowsmith.expr;

import org.jspecify.annotations.Nullable;

/**
 * Functions of three to six arguments, such as the constructors of records, for {@code Sql.into}.
 */
public final class Functions {
  private Functions() {}

  /** A function of three arguments. */
  @FunctionalInterface
  public interface Of3<
      A extends @Nullable Object, B extends @Nullable Object, C extends @Nullable Object, R> {
    /** Applies the function. */
    R apply(A a, B b, C c);
  }

  /** A function of four arguments. */
  @FunctionalInterface
  public interface Of4<
      A extends @Nullable Object,
      B extends @Nullable Object,
      C extends @Nullable Object,
      D extends @Nullable Object,
      R> {
    /** Applies the function. */
    R apply(A a, B b, C c, D d);
  }

  /** A function of five arguments. */
  @FunctionalInterface
  public interface Of5<
      A extends @Nullable Object,
      B extends @Nullable Object,
      C extends @Nullable Object,
      D extends @Nullable Object,
      E extends @Nullable Object,
      R> {
    /** Applies the function. */
    R apply(A a, B b, C c, D d, E e);
  }

  /** A function of six arguments. */
  @FunctionalInterface
  public interface Of6<
      A extends @Nullable Object,
      B extends @Nullable Object,
      C extends @Nullable Object,
      D extends @Nullable Object,
      E extends @Nullable Object,
      F extends @Nullable Object,
      R> {
    /** Applies the function. */
    R apply(A a, B b, C c, D d, E e, F f);
  }
}
