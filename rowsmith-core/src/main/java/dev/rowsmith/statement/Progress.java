package dev.rowsmith.statement;

import dev.rowsmith.internal.bulk.PageDone;

/** How far a many-row write has come. Nothing is committed until it ends. */
public sealed interface Progress permits PageDone {
  /** The number of input rows sent so far. */
  long rows();

  /** The route that the latest rows took. */
  Route route();
}
