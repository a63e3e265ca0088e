package dev.rowsmith.shortcut;

import dev.rowsmith.expr.Selectable;
import dev.rowsmith.internal.shortcut.SingleRow;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One row that may be missing. A change then counts 0.
 *
 * @param <E> the table's entity
 */
public sealed interface OptionalRow<E> extends Changing<E, Long> permits SingleRow.Maybe {
  /** The entity, if there is one. */
  Optional<E> get();

  /** A column or an expression, if there is a row and that is not null. */
  <T> Optional<T> get(Selectable<? extends @Nullable T> what);

  /** Has a change give something of the row, instead of a count. */
  <T> Changing<E, Optional<T>> returning(Selectable<? extends @Nullable T> what);
}
