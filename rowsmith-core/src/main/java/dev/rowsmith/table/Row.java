package dev.rowsmith.table;

import org.jspecify.annotations.Nullable;

/**
 * A row to insert, which has every required column. {@code USER.row()} starts one: it asks for the
 * required columns in order, and then offers the optional ones.
 *
 * @param <E> the entity
 */
public abstract class Row<E> extends Cells<E> {
  /** For generated code: nothing set. */
  protected Row() {}

  /** For generated code: the previous values and one more. */
  protected Row(Cells<E> previous, Column<E, ?> column, @Nullable Object value) {
    super(previous, column, value);
  }
}
