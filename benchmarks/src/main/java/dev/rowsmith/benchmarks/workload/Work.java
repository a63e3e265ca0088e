package dev.rowsmith.benchmarks.workload;

/** A kind of write. */
public enum Work {
  /** Inserts into an empty table, which generates the keys. */
  INSERT,
  /** The same, and gives the keys back in input order. */
  INSERT_KEYS,
  /** Inserts or overwrites whole rows by key. Every second one exists. */
  UPSERT,
  /** Sets {@code quantity} in every row, by key. */
  UPDATE,
  /** Inserts rows with their keys, and passes over ten more that repeat a key. */
  REJECTS
}
