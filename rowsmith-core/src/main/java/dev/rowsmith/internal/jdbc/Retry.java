package dev.rowsmith.internal.jdbc;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** How often a transaction is tried, and the longest first pause. */
public record Retry(int attempts, Duration backoff) {
  public static final Retry NEVER = new Retry(1, Duration.ZERO);

  private static final int MOST_DOUBLINGS = 6;

  public Retry {
    if (attempts < 1 || backoff.isNegative()) {
      throw new IllegalArgumentException(
          "A transaction needs at least 1 attempt, and a pause that is not negative.");
    }
  }

  /**
   * Pauses after an attempt, counted from 1, and returns whether another may follow. The pause is
   * random, so that rivals do not meet again.
   */
  public boolean pauseAfter(int attempt) {
    if (attempt >= attempts) {
      return false;
    }
    try {
      TimeUnit.MICROSECONDS.sleep(
          (long)
              (ThreadLocalRandom.current().nextDouble()
                  * TimeUnit.MICROSECONDS.convert(backoff)
                  * (1 << Math.min(attempt - 1, MOST_DOUBLINGS))));
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
