package dev.rowsmith.internal.bulk;

import dev.rowsmith.statement.Progress;
import dev.rowsmith.statement.Route;

/** Progress after a page. */
public record PageDone(long rows, Route route) implements Progress {
  @Override
  public String toString() {
    return rows + " rows by " + route;
  }
}
