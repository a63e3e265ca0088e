package dev.rowsmith.internal.jdbc;

import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Is told of the statements and savepoints of one connection, and of the writes that run inside
 * other statements. A session watches its connection this way, so that its objects follow them.
 */
public interface WriteWatcher {
  /** Watches nothing. */
  WriteWatcher NONE = new WriteWatcher() {};

  /** Runs a command on the connection. */
  interface Executor {
    <R extends @Nullable Object> R execute(Command<R> command);
  }

  /** Work whose writes are rolled back if it throws. */
  @FunctionalInterface
  interface Atomic<R extends @Nullable Object, X extends Exception> {
    R run() throws X;
  }

  /** Is told of a write that stands as a value, just before it runs. */
  default void beforeValueWrite(Tree write) {}

  /** Is told of a statement that has writes in its CTEs, just before it is sent. */
  default void beforeCteWrites(Tree statement) {}

  /** Runs a statement that was given to a hook's transaction. */
  default <R extends @Nullable Object> R runForHook(Command<R> command, Executor executor) {
    return executor.execute(command);
  }

  /** Runs a statement that was given to the transaction itself. */
  default <R extends @Nullable Object> R runUntracked(Command<R> command, Executor executor) {
    return executor.execute(command);
  }

  /** Runs work that opens and ends a savepoint. */
  default <R extends @Nullable Object, X extends Exception> R atomically(Atomic<R, X> work)
      throws X {
    return work.run();
  }
}
