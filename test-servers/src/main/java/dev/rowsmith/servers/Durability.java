package dev.rowsmith.servers;

/**
 * Whether an embedded server waits for the disk. SQLite and a user's own server are left as they
 * are.
 */
public enum Durability {
  /** Never syncs: for tests. */
  FAST,
  /** The server's own default settings: for benchmarks. */
  DEFAULT
}
