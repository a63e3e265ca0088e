package dev.rowsmith.hook;

import dev.rowsmith.Transaction;
import dev.rowsmith.internal.exec.Pending;
import dev.rowsmith.statement.Part;
import dev.rowsmith.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * A write that is about to run. It can be used only while the hook that it is given to runs.
 *
 * @param <E> the table's entity
 */
public sealed interface PendingWrite<E> permits Pending {
  /** The write's transaction. */
  Transaction transaction();

  /** The write, to look at. */
  Part structure();

  /**
   * Gives a column this value in every row that is created or updated, whatever the write says.
   *
   * @throws IllegalStateException for a delete
   */
  <T extends @Nullable Object> void set(Column<E, T> column, T value);
}
