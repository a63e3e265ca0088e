package dev.rowsmith.table;

import org.jspecify.annotations.Nullable;

/**
 * Values for any of a table's columns. {@code USER.changes()} starts a set.
 *
 * @param <E> the entity
 */
public abstract class Changes<E> extends Cells<E> {
  /** For generated code: nothing set. */
  protected Changes() {}

  /** For generated code: the previous values and one more. */
  protected Changes(Cells<E> previous, Column<E, ?> column, @Nullable Object value) {
    super(previous, column, value);
  }
}
