package dev.rowsmith.servers;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * Something to undo exactly once: on request, or else at JVM exit.
 *
 * <p>Shutdown hooks run in no order, so one hook runs all of these, newest first: databases are
 * dropped, then servers stop, then their files go.
 */
final class Cleanup {
  interface Action {
    void run() throws Exception;
  }

  private static final Deque<Cleanup> PENDING = new ConcurrentLinkedDeque<>();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Cleanup::runPending, "rowsmith-cleanup"));
  }

  private final String purpose;
  private final Action action;

  private Cleanup(String purpose, Action action) {
    this.purpose = purpose;
    this.action = action;
  }

  static Cleanup register(String purpose, Action action) {
    var cleanup = new Cleanup(purpose, action);
    PENDING.push(cleanup);
    return cleanup;
  }

  void run() {
    if (!PENDING.remove(this)) {
      return;
    }
    try {
      action.run();
    } catch (Exception e) {
      throw new IllegalStateException("Cannot " + purpose + ": " + e.getMessage(), e);
    }
  }

  private static void runPending() {
    for (Cleanup next = PENDING.peek(); next != null; next = PENDING.peek()) {
      try {
        next.run();
      } catch (IllegalStateException e) {
        System.err.println(e.getMessage());
      }
    }
  }
}
