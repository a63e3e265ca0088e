package dev.rowsmith.internal.jdbc;

import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Is told of the writes that a statement sets off on its connection. A session watches its own
 * statements this way, so that its objects follow those writes too.
 */
public interface WriteWatcher {
  /** Watches nothing. */
  WriteWatcher NONE = new WriteWatcher() {};

  /** Runs a command on the connection. */
  interface Executor {
    <R extends @Nullable Object> R execute(Command<R> command);
  }

  /** Is told of a write that stands as a value, just before it runs. */
  default void beforeValueWrite(Tree write) {}

  /** Is told of a statement that has writes in its CTEs, just before it is sent. */
  default void beforeCteWrites(Tree statement) {}

  /** Runs a statement of a hook's. */
  default <R extends @Nullable Object> R runForHook(Command<R> command, Executor executor) {
    return executor.execute(command);
  }

  /** Marks the start of a savepoint, and gives what to call if that is rolled back. */
  default Runnable savepoint() {
    return () -> {};
  }
}
