package dev.rowsmith.table;

import org.jspecify.annotations.Nullable;

/**
 * Moves values between an entity and an array with one place for each column, in the table's order.
 * Generated code implements it.
 *
 * @param <E> the entity
 */
public interface EntityMapper<E> {
  /** Makes an entity. The array is reused afterwards, so it must not be kept. */
  E fromValues(@Nullable Object[] values);

  /** Fills every place of the array from an entity. */
  void toValues(E entity, @Nullable Object[] values);

  /** Whether {@link #assign} works, so that a session can track the entities. */
  default boolean isMutable() {
    return false;
  }

  /** Gives an entity the array's values. */
  default void assign(E entity, @Nullable Object[] values) {
    throw new UnsupportedOperationException("The entity is immutable.");
  }
}
