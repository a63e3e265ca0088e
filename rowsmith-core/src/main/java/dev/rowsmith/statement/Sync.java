package dev.rowsmith.statement;

import dev.rowsmith.error.UnsupportedFeatureException;

/** How a session keeps its objects in step with an update or a delete. */
public enum Sync {
  /** Fetches where that costs no further statement, and otherwise evaluates if it can be sure. */
  AUTO,
  /** Has the database say which rows changed, and what they hold. */
  FETCH,
  /** Works it out in memory, or throws {@link UnsupportedFeatureException} before anything is sent. Upserts and writes by key are fetched. */
  EVALUATE,
  /** Leaves the objects as they are. */
  NONE
}
