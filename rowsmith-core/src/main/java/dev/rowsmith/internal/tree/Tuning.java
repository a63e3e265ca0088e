package dev.rowsmith.internal.tree;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How statements are run. What is null is left to the transaction, then to the database, then to
 * Rowsmith.
 */
public record Tuning(
    @Nullable Duration timeout, @Nullable Integer fetchSize, @Nullable Integer pageSize) {
  public static final Tuning NONE = new Tuning(null, null, null);

  public Tuning withTimeout(Duration limit) {
    if (limit.isNegative()) {
      throw new IllegalArgumentException(
          "A timeout cannot be negative, and this is " + limit + ".");
    }
    return new Tuning(limit, fetchSize, pageSize);
  }

  public Tuning withFetchSize(int rows) {
    return new Tuning(timeout, positive("fetch", rows), pageSize);
  }

  public Tuning withPageSize(int rows) {
    return new Tuning(timeout, fetchSize, positive("page", rows));
  }

  static int positive(String what, int rows) {
    if (rows < 1) {
      throw new IllegalArgumentException(
          "A " + what + " size must be at least 1, not " + rows + ".");
    }
    return rows;
  }

  public Tuning orElse(Tuning outer) {
    return new Tuning(
        timeout != null ? timeout : outer.timeout,
        fetchSize != null ? fetchSize : outer.fetchSize,
        pageSize != null ? pageSize : outer.pageSize);
  }
}
