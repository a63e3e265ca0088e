package dev.rowsmith.benchmarks.contender;

import java.util.List;

/** The keys that a write gave back. They become an array after the clock has stopped. */
@FunctionalInterface
public interface Keys {
  /** For a write that gives no keys. */
  static Keys none() {
    return () -> new long[0];
  }

  static Keys of(long[] keys) {
    return () -> keys;
  }

  static Keys of(List<Long> keys) {
    return () -> keys.stream().mapToLong(Long::longValue).toArray();
  }

  long[] toArray();
}
