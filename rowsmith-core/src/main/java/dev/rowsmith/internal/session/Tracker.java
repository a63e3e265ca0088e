package dev.rowsmith.internal.session;

import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.jdbc.WriteWatcher;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Rewriter;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.statement.Sync;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Watches a session's connection. It has the objects follow the writes that the session's
 * statements set off, and puts them back when a statement or a savepoint is rolled back.
 */
final class Tracker implements WriteWatcher {
  final IdentityMap objects;
  final Loader loader;
  private final Supplier<ManualTransaction> transaction;

  /** Those of the statement or flush that is running; null if the objects are not to follow it. */
  private @Nullable Rereads rereads;

  Tracker(IdentityMap objects, Supplier<ManualTransaction> transaction) {
    this.objects = objects;
    this.loader = new Loader(objects, transaction);
    this.transaction = transaction;
  }

  ManualTransaction transaction() {
    return transaction.get();
  }

  Rereads newRereads() {
    return new Rereads(objects, loader, transaction());
  }

  /**
   * Runs a statement or a flush, and notes in its own list what the writes inside it may change.
   */
  <R extends @Nullable Object> R watching(@Nullable Rereads own, Supplier<R> work) {
    Rereads outer = rereads;
    rereads = own;
    try {
      return work.get();
    } finally {
      rereads = outer;
    }
  }

  @Override
  public void beforeValueWrite(Tree write) {
    if (rereads != null) {
      rereads.expect(write);
    }
  }

  @Override
  public void beforeCteWrites(Tree statement) {
    Rereads own = rereads;
    if (own != null) {
      statement.map(
          new Rewriter() {
            @Override
            public Tree tree(Tree inner) {
              own.expect(inner);
              return super.tree(inner);
            }
          });
    }
  }

  @Override
  public <R extends @Nullable Object> R runForHook(Command<R> command, Executor executor) {
    return rereads == null
        ? runUntracked(command, executor)
        : new TrackedRun<>(command, this, executor, Sync.AUTO).runForHook();
  }

  @Override
  public <R extends @Nullable Object> R runUntracked(Command<R> command, Executor executor) {
    return watching(null, () -> atomically(() -> executor.execute(command)));
  }

  @Override
  public <R extends @Nullable Object, X extends Exception> R atomically(Atomic<R, X> work)
      throws X {
    UndoLog.Mark mark = objects.log.open();
    R result;
    try {
      result = work.run();
    } catch (Throwable e) {
      objects.log.undo(mark);
      try {
        loader.finishUndo();
      } catch (RowsmithException lost) {
        e.addSuppressed(lost);
      }
      throw e;
    }
    objects.log.keep(mark);
    return result;
  }
}
