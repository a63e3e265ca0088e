package dev.rowsmith.shortcut;

import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.internal.shortcut.SingleRow;
import org.jspecify.annotations.Nullable;

/**
 * One row. If it is missing, reading or changing it throws {@link NotFoundException}. If there are
 * several, that throws {@link TooManyRowsException}, and changes none.
 *
 * @param <E> the table's entity
 */
public sealed interface OneRow<E> extends Changing<E, Long>, Creating<E, E> permits SingleRow {
  /** The entity. */
  E get();

  /** A column or an expression. */
  <T extends @Nullable Object> T get(Selectable<T> what);

  /** Whether the row exists. */
  boolean exists();

  /** The same row, where it is no error if it is missing. */
  OptionalRow<E> optional();

  /** Has a change give something of the row, instead of a count. */
  <T extends @Nullable Object> Returning<E, T> returning(Selectable<T> what);

  /**
   * One row, of which each call gives something.
   *
   * @param <E> the table's entity
   * @param <T> what is given
   */
  sealed interface Returning<E, T extends @Nullable Object> extends Changing<E, T>, Creating<E, T>
      permits SingleRow.Giving {}
}
