package dev.rowsmith.statement;

import dev.rowsmith.error.QueryTimeoutException;

/** What a locking select does about a row that another transaction has locked. */
public enum WhenLocked {
  /** Waits for it. */
  WAIT,
  /** Throws {@link QueryTimeoutException} at once. */
  FAIL,
  /** Leaves it out. */
  SKIP
}
