package dev.rowsmith.internal.tree;

import org.jspecify.annotations.Nullable;

/**
 * A table that a statement names. It has no condition if it is the first, or is crossed with those
 * before it.
 *
 * @param restricted whether the table's {@link Source#restriction} is yet to be applied
 */
public record Join(Type type, From from, @Nullable Node on, boolean restricted) {
  public Join(Type type, From from, @Nullable Node on) {
    this(type, from, on, true);
  }

  /** Which side's rows are kept without a match. */
  public enum Type {
    INNER,
    LEFT,
    RIGHT,
    FULL
  }

  public static Join of(From from) {
    return new Join(Type.INNER, from, null);
  }
}
