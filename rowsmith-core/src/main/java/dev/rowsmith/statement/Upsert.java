package dev.rowsmith.statement;

import dev.rowsmith.expr.Param;
import dev.rowsmith.expr.Selectable;
import org.jspecify.annotations.Nullable;

/**
 * An insert that knows what to do about rows that are stored already. It leaves what writing the
 * rows one by one would, so a key may repeat. It counts, and returns, the rows that it inserts or
 * updates, and not those that it skips.
 *
 * <pre>{@code
 * long written = db.run(insert(USER).rows(rows).onConflict(USER.name).merge());
 * }</pre>
 *
 * @param <E> the table's entity
 */
public sealed interface Upsert<E> extends TableWrite, Paged<Upsert<E>> permits Merge {
  /** Gives what became of each input row, in input order. */
  Query<RowOutcome> outcomes();

  /** Gives what became of each input row, with something of the row as it was written. */
  <T> Query<Upserted<T>> outcomes(Selectable<? extends @Nullable T> what);

  @Override
  <T> Upsert<E> bind(Param<T> parameter, @Nullable T value);
}
