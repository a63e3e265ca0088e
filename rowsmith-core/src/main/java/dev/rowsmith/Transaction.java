package dev.rowsmith;

import dev.rowsmith.error.AfterCommitException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.exec.OpenTransaction;
import java.sql.Connection;
import org.jspecify.annotations.Nullable;

/** An open transaction. It belongs to the thread that started it, and ends when its work does. */
public sealed interface Transaction extends Runner permits Session, OpenTransaction {
  /** The transaction's connection, for plain JDBC. Do not commit, roll back or close it. */
  Connection connection();

  /**
   * Runs an action once the outermost transaction has been committed and its connection given back,
   * unless the current work is rolled back first. If it throws, the caller gets {@link
   * AfterCommitException}.
   *
   * @throws UnsupportedFeatureException if the commit is not Rowsmith's to make
   */
  void afterCommit(Runnable action);

  /**
   * Work that returns nothing.
   *
   * @param <X> a checked exception that it may throw
   */
  @FunctionalInterface
  interface Action<X extends Exception> {
    /** Does the work. */
    void run(Transaction tx) throws X;
  }

  /**
   * Work that returns a value.
   *
   * @param <R> the value's type
   * @param <X> a checked exception that it may throw
   */
  @FunctionalInterface
  interface Work<R extends @Nullable Object, X extends Exception> {
    /** Does the work. */
    R run(Transaction tx) throws X;
  }
}
