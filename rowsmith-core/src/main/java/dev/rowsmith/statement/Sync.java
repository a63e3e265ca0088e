package dev.rowsmith.statement;

import dev.rowsmith.error.UnsupportedFeatureException;

/** How a session keeps its objects in step with an update or a delete. */
public enum Sync {
  /**
   * Fetches, unless that costs further statements and the objects' keys alone say what happens to
   * them.
   */
  AUTO,
  /** Has the database say which rows changed, and what they hold. */
  FETCH,
  /**
   * Works it out in memory, from the values that the session last saw, or throws {@link
   * UnsupportedFeatureException} before anything is sent. Upserts and writes by key are fetched.
   */
  EVALUATE,
  /** Leaves the objects as they are. */
  NONE
}
