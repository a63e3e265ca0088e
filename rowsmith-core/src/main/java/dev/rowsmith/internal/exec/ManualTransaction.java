package dev.rowsmith.internal.exec;

import dev.rowsmith.Transaction;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Scope;
import dev.rowsmith.internal.jdbc.TransactionMode;
import dev.rowsmith.internal.jdbc.WriteWatcher;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.session.ActingKey;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.statement.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A transaction that is ended by a call, rather than by the end of some work. */
public final class ManualTransaction implements WriteWatcher.Executor {
  private final Engine engine;
  private final boolean readOnly;
  private final Link link;
  private final Scope scope;
  private final OpenTransaction transaction;
  private final Map<TableModel, List<ActingKey>> actingKeys = new HashMap<>();

  ManualTransaction(Engine engine, Link link, TransactionMode mode, WriteWatcher watcher) {
    this.engine = engine;
    this.readOnly = mode.refusesWrites();
    this.link = link;
    this.transaction = new OpenTransaction(engine, link, mode.tuning());
    this.scope = Scope.open(link, mode, transaction.completing());
    link.watchWith(watcher);
  }

  public Transaction transaction() {
    return transaction;
  }

  /** The statement as the interceptors leave it. */
  public <R extends @Nullable Object> Command<R> prepare(Statement<R> statement) {
    return transaction.prepare(statement);
  }

  /** Runs a command that the interceptors have seen, or are not to see. */
  @Override
  public <R extends @Nullable Object> R execute(Command<R> command) {
    return transaction.execute(command);
  }

  /** Whether a statement may run code of the user's that is given a transaction or a statement. */
  public boolean callsBack() {
    return engine.callsBack();
  }

  public boolean hooksMaySetColumns(TableModel table) {
    return engine.hooks().maySetColumns(table);
  }

  /** Whether any class of the table's family has a hook. */
  public boolean hasHooks(TableModel table) {
    return engine.hooks().all().stream().anyMatch(hook -> hook.table().root().equals(table.root()));
  }

  public boolean hasAnyHooks() {
    return !engine.hooks().all().isEmpty();
  }

  public boolean isInHook() {
    return link.hookDepth() > 0;
  }

  public boolean isReadOnly() {
    return readOnly;
  }

  /** Whether one statement can both update rows and return them. */
  public boolean returnsFromUpdates() {
    return engine.context().syntax().has(Feature.UPDATE_RETURNING);
  }

  public boolean showsValues() {
    return transaction.completing().showValues();
  }

  /** A number that rises with each statement that may write. */
  public long writes() {
    return link.writes();
  }

  /** The foreign keys whose actions can reach a real table, directly or through others. */
  public List<ActingKey> keysActingOn(TableModel storage) {
    return actingKeys.computeIfAbsent(storage, this::readActingKeys);
  }

  private List<ActingKey> readActingKeys(TableModel storage) {
    try (Call call =
        transaction.call(engine.attempt("select from", storage, Attempt.Effect.READS))) {
      // It is not committed: a rollback to the savepoint may drop a snapshot that the reads took.
      return ForeignKeyActions.reaching(storage, engine, call);
    }
  }

  /** The same failure with another message, if it is about a row. */
  public RowsmithException reworded(RowsmithException failure, String message) {
    return Reworded.of(failure, message, failure.position().orElse(0));
  }

  public void commit() {
    transaction.checkNotAborted();
    scope.commit();
  }

  /**
   * Undoes what was not committed, gives the connection back, and runs any after-commit actions.
   */
  public void close() {
    try (link) {
      transaction.end();
      scope.close();
    }
  }
}
