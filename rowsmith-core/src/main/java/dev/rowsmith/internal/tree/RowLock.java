package dev.rowsmith.internal.tree;

import dev.rowsmith.statement.WhenLocked;

/** The lock that a select takes on its rows. */
public record RowLock(boolean exclusive, WhenLocked whenLocked) {
  public static final RowLock UPDATE = new RowLock(true, WhenLocked.WAIT);
}
