package dev.rowsmith.internal.jdbc;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Lets a database's own threads write in turn. Left to SQLite they would poll, sleeping up to 100
 * ms at a time. It is only a courtesy: whoever waits too long goes on to the database's own lock.
 */
public final class WriterQueue {
  private static final long LONGEST_WAIT_NANOS = 1_000_000_000;

  private final Semaphore turn = new Semaphore(1, true);

  /** Returns whether the caller got the turn, and so must {@link #leave}. */
  boolean enter(long nanos) {
    try {
      return turn.tryAcquire(Math.min(nanos, LONGEST_WAIT_NANOS), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  void leave() {
    turn.release();
  }
}
