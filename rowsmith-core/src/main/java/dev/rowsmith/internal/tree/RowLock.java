package dev.rowsmith.internal.tree;

import dev.rowsmith.statement.WhenLocked;

/**
 * The lock that a select takes on its rows.
 *
 * @param forWrite whether the select stands in for a write's own reading. Its sub-queries must then
 *     see the latest rows too, and not the transaction's snapshot.
 */
public record RowLock(boolean exclusive, WhenLocked whenLocked, boolean forWrite) {
  /** The lock of a select that is one of a write's steps. */
  public static final RowLock UPDATE = new RowLock(true, WhenLocked.WAIT, true);

  /**
   * For any select that a write is made from. It locks only where that is the way to read past the
   * transaction's snapshot, as the write itself would.
   */
  public static final RowLock LATEST = new RowLock(false, WhenLocked.WAIT, true);

  public RowLock(boolean exclusive, WhenLocked whenLocked) {
    this(exclusive, whenLocked, false);
  }
}
