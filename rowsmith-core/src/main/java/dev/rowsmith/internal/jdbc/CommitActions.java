package dev.rowsmith.internal.jdbc;

import dev.rowsmith.error.AfterCommitException;
import dev.rowsmith.error.ErrorDetails;
import java.util.ArrayList;
import java.util.List;

/** What is to be done once a connection's transaction has been committed. */
final class CommitActions {
  private final List<Runnable> actions = new ArrayList<>(0);
  private int committed;

  void add(Runnable action) {
    actions.add(action);
  }

  int count() {
    return actions.size();
  }

  /** Drops those that were added since there were so many, unless their work was committed. */
  void dropFrom(int count) {
    actions.subList(Math.min(actions.size(), Math.max(count, committed)), actions.size()).clear();
  }

  void commit() {
    committed = actions.size();
  }

  /** Runs each of those whose work was committed, whatever the others throw. */
  void run() {
    AfterCommitException failure = null;
    for (int i = 0; i < committed; i++) {
      try {
        actions.get(i).run();
      } catch (RuntimeException e) {
        if (failure == null) {
          failure =
              new AfterCommitException(
                  "The work was committed, and then an after-commit action threw "
                      + e.getClass().getName()
                      + ".",
                  ErrorDetails.NONE,
                  e);
        } else {
          failure.addSuppressed(e);
        }
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
