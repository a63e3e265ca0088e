package dev.rowsmith;

import dev.rowsmith.internal.jdbc.TransactionMode;

/**
 * How a transaction runs. It is immutable; each method returns a copy.
 *
 * <pre>{@code
 * db.transaction(TransactionOptions.defaults().isolation(Isolation.SERIALIZABLE), tx -> ...);
 * }</pre>
 */
public sealed interface TransactionOptions permits TransactionMode {
  /** May write, at the database's own isolation level. */
  static TransactionOptions defaults() {
    return TransactionMode.DEFAULT;
  }

  /** Sets the isolation level. */
  TransactionOptions isolation(Isolation isolation);

  /** Refuses writes. */
  TransactionOptions readOnly();
}
