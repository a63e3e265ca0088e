package dev.rowsmith;

/** How far a transaction is shielded from others. On SQLite, every transaction is serializable. */
public enum Isolation {
  READ_COMMITTED,
  REPEATABLE_READ,
  SERIALIZABLE
}
