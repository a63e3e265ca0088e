package dev.rowsmith.internal.exec;

import dev.rowsmith.Dialect;
import dev.rowsmith.Transaction;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Scope;
import dev.rowsmith.internal.jdbc.TransactionMode;
import dev.rowsmith.internal.jdbc.WriteWatcher;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Tuning;
import dev.rowsmith.shortcut.TableShortcuts;
import dev.rowsmith.statement.Explanation;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.table.Table;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A transaction while its work runs. */
public final class OpenTransaction implements Transaction {
  private final Engine engine;
  private final Link link;
  private final Tuning tuning;
  private final Thread owner = Thread.currentThread();
  private final boolean isHooks;
  private boolean ended;
  private boolean connectionShared;

  OpenTransaction(Engine engine, Link link, Tuning tuning) {
    this.tuning = tuning;
    this.engine = engine;
    this.link = link;
    this.isHooks = link.hookDepth() > 0;
  }

  static <R extends @Nullable Object, X extends Exception> R run(
      Engine engine, Link link, TransactionMode mode, Work<R, X> work) throws X {
    OpenTransaction transaction = new OpenTransaction(engine, link, mode.tuning());
    try {
      return transaction.scoped(mode, work);
    } finally {
      transaction.end();
    }
  }

  private <R extends @Nullable Object, X extends Exception> R scoped(
      TransactionMode mode, Work<R, X> work) throws X {
    return link.watcher().atomically(() -> inScope(mode, work));
  }

  private <R extends @Nullable Object, X extends Exception> R inScope(
      TransactionMode mode, Work<R, X> work) throws X {
    try (Scope scope = Scope.open(link, mode, completing())) {
      R result = work.run(this);
      checkNotAborted();
      scope.commit();
      return result;
    }
  }

  /** After a failure in plain JDBC, PostgreSQL's driver would report a commit that kept nothing. */
  void checkNotAborted() {
    if (connectionShared && link.wire().failureAbortsTransaction() && !link.isLost()) {
      try {
        link.execute("SELECT 1");
      } catch (SQLException e) {
        throw link.failure(completing(), e, null, null);
      }
    }
  }

  @Override
  public <R extends @Nullable Object> R run(Statement<R> statement) {
    WriteWatcher watcher = link.watcher();
    if (watcher.equals(WriteWatcher.NONE)) {
      return engine.run(statement, this::call, tuning);
    }
    checkUsable();
    return isHooks
        ? watcher.runForHook(prepare(statement), this::execute)
        : watcher.runUntracked(prepare(statement), this::execute);
  }

  @Override
  public Explanation explain(Statement<?> write) {
    return engine.explain(write, this::call, tuning);
  }

  @Override
  public <R extends @Nullable Object, X extends Exception> R inTransaction(Work<R, X> work)
      throws X {
    checkUsable();
    return scoped(TransactionMode.DEFAULT, work);
  }

  @Override
  public void afterCommit(Runnable action) {
    checkUsable();
    link.afterCommit(Objects.requireNonNull(action, "action"));
  }

  @Override
  public Connection connection() {
    checkUsable();
    connectionShared = true;
    link.noteWrite();
    return link.handOver();
  }

  @Override
  public <E> TableShortcuts<E> table(Table<E> table) {
    return engine.shortcuts(this, table, this::call);
  }

  @Override
  public Dialect dialect() {
    return engine.vendor().dialect();
  }

  Attempt completing() {
    return engine.attempt("complete the transaction", null, Attempt.Effect.CHANGES);
  }

  void end() {
    ended = true;
  }

  <R extends @Nullable Object> Command<R> prepare(Statement<R> statement) {
    return engine.prepare(statement, tuning);
  }

  <R extends @Nullable Object> R execute(Command<R> command) {
    return engine.execute(command, this::call, tuning);
  }

  Call call(Attempt attempt) {
    checkUsable();
    if (attempt.writes()) {
      link.noteWrite();
    }
    return Call.within(link, attempt);
  }

  private void checkUsable() {
    if (!Thread.currentThread().equals(owner)) {
      throw new IllegalStateException(
          "A transaction belongs to the thread that started it, " + owner.getName() + ".");
    }
    if (ended) {
      throw new IllegalStateException(
          "The transaction has ended. Use it only inside the work that it was given to.");
    }
  }
}
