package dev.rowsmith.internal.session;

import dev.rowsmith.Dialect;
import dev.rowsmith.Session;
import dev.rowsmith.Sql;
import dev.rowsmith.Transaction;
import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.internal.api.Relations;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.shortcut.Shortcuts;
import dev.rowsmith.internal.tree.RelationModel;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.relation.BelongsTo;
import dev.rowsmith.shortcut.TableShortcuts;
import dev.rowsmith.statement.Explanation;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.statement.Sync;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Table;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A session. */
public final class OpenSession implements Session {
  private final Backend backend;
  private final IdentityMap objects = new IdentityMap(new UndoLog(this::writes));
  private final Tracker tracker = new Tracker(objects, this::transaction);
  private final Loader loader = tracker.loader;
  private final Thread owner = Thread.currentThread();
  private @Nullable ManualTransaction current;
  private Sync sync = Sync.AUTO;
  private boolean flushing;

  /** Whether the next statement is the look-up of a key, before which edits need not be flushed. */
  private boolean findingByKey;

  private int savepoints;
  private boolean closed;

  public OpenSession(Backend backend) {
    this.backend = backend;
  }

  private void checkUsable() {
    if (closed || !Thread.currentThread().equals(owner)) {
      throw new IllegalStateException(
          closed
              ? "The session is closed."
              : "A session belongs to the thread that opened it, " + owner.getName() + ".");
    }
  }

  private ManualTransaction transaction() {
    checkUsable();
    if (current == null) {
      current = backend.begin(tracker);
    }
    return current;
  }

  private long writes() {
    return current == null ? 0 : current.writes();
  }

  @Override
  public <R extends @Nullable Object> R run(Statement<R> statement) {
    boolean whole = !findingByKey;
    findingByKey = false;
    flush(whole);
    return new TrackedRun<>(backend.prepare(statement), tracker, transaction(), sync).run();
  }

  @Override
  public <E> E get(Table<E> table, Object key, Object... rest) {
    return find(table, key, rest)
        .orElseThrow(
            () ->
                new NotFoundException(
                    "Cannot get from " + table + ": no row has that key.",
                    ErrorDetails.NONE.table(table.tableName()),
                    null));
  }

  @Override
  public <E> Optional<E> find(Table<E> table, Object key, Object... rest) {
    checkUsable();
    TableModel model = Terms.source(table).table();
    Map<Column<E, ?>, Object> values = Shortcuts.primaryKey(table, key, rest);
    Entry entry =
        objects.find(
            model,
            RowKey.of(
                    values.keySet().stream().map(Terms::node).toList(),
                    values.values().toArray(),
                    0)
                .rounded(values.keySet().stream().map(Terms::column).toList()));
    if (entry != null && !entry.expired) {
      if (entry.state == Entry.State.DELETED || !entry.table.isA(model)) {
        return Optional.empty();
      }
      if (Evaluation.isSurelyInScope(entry, backend.visibility())) {
        return Optional.of(Unchecked.<E>cast(entry.entity));
      }
    }
    // Only an edit of the object itself, or of a table that a scope reads, can decide the result.
    boolean editsMatter =
        (entry != null && entry.isEdited())
            || Evaluation.scopeReadsOtherRows(model, backend.visibility());
    Optional<E> found = lookUp(table, key, rest, editsMatter);
    if (found.isEmpty() && !editsMatter && transaction().hasAnyHooks() && flush(true)) {
      found = lookUp(table, key, rest, /* flushesEdits= */ false);
    }
    if (found.isEmpty() && entry != null && entry.table.isA(model) && entry.hasRow()) {
      // Its row may only be hidden. Then it stays, so that a change to it is not lost.
      loader.removeIfGone(entry);
    }
    return found;
  }

  private <E> Optional<E> lookUp(Table<E> table, Object key, Object[] rest, boolean flushesEdits) {
    findingByKey = !flushesEdits;
    try {
      return table(table).find(key, rest).optional().get();
    } finally {
      findingByKey = false;
    }
  }

  @Override
  public <E> void add(Table<E> table, E entity) {
    checkUsable();
    Entry known = objects.of(Objects.requireNonNull(entity, "entity"));
    if (known != null) {
      keep(known);
      return;
    }
    Entry entry =
        new Entry(
            entity, Terms.source(table).table().classOf(entity), Entry.State.ADDED, objects.log);
    // Inserts go before deletes, so an object that replaces a deleted one must wait for that.
    if (objects.hasDeleted() && entry.table.primaryKey() != null) {
      Entry replaced = objects.find(entry.table, RowKey.of(entry.keyColumns(), entry.values()));
      if (replaced != null && replaced.state == Entry.State.DELETED) {
        flush();
      }
    }
    objects.enqueue(entry, Entry.State.ADDED);
    undoWithHook(() -> objects.drop(entry));
  }

  /** What a hook does to the session goes with the write that fails, since the hook runs again. */
  private void undoWithHook(Runnable undo) {
    if (flushing || (current != null && current.isInHook())) {
      objects.log.add(undo);
    }
  }

  @Override
  public <C, P> void link(C child, BelongsTo<C, P> relation, P parent) {
    Entry from = entry(child);
    Entry to = entry(parent);
    if (!Entry.canTrack(from.table) || !Entry.canTrack(to.table)) {
      throw new IllegalArgumentException(
          "Only mutable entities can be linked. Insert records as a graph.");
    }
    RelationModel model = Relations.of(relation);
    Entry.Link link =
        new Entry.Link(
            model.own().stream().map(ref -> from.own(ref.column())).toList(),
            to,
            model.other().stream().map(ref -> to.own(ref.column())).toList());
    from.links =
        Lists.append(
            from.links.stream().filter(other -> !other.columns().equals(link.columns())).toList(),
            link);
  }

  @Override
  public <E> void delete(Table<E> table, E entity) {
    checkUsable();
    Entry entry = objects.of(Objects.requireNonNull(entity, "entity"));
    if (entry == null) {
      // It is a record, or was never loaded here. Either way the session cannot hold its deletion
      // back.
      run(Sql.delete(table).entities(List.of(entity)).sync(Sync.FETCH));
    } else if (entry.state == Entry.State.ADDED) {
      objects.drop(entry);
    } else if (entry.state == Entry.State.STORED) {
      objects.enqueue(entry, Entry.State.DELETED);
      undoWithHook(() -> keep(entry));
    }
  }

  /** Calls off any pending delete. */
  private void keep(Entry entry) {
    if (entry.present && entry.state == Entry.State.DELETED) {
      objects.put(entry, Entry.State.STORED, entry.key);
    }
  }

  private Entry entry(Object entity) {
    checkUsable();
    Entry entry = objects.of(Objects.requireNonNull(entity, "entity"));
    if (entry == null) {
      throw new IllegalArgumentException(
          "The "
              + entity.getClass().getSimpleName()
              + " is not in this session. Add it, or get it from the session.");
    }
    return entry;
  }

  @Override
  public void flush() {
    flush(/* whole= */ true);
  }

  /** Returns whether anything was pending. Unless it is whole, it may leave edits pending. */
  private boolean flush(boolean whole) {
    checkUsable();
    // A hook of the flush may use the session.
    Round pending = flushing ? null : new Round(objects, whole);
    if (pending == null || pending.isEmpty()) {
      return false;
    }
    Flush flush = new Flush(tracker);
    flushing = true;
    try {
      flush.write(pending);
    } finally {
      flushing = false;
    }
    flush.finish();
    return true;
  }

  @Override
  public void commit() {
    requireOutermost();
    flush();
    if (current == null) {
      return;
    }

    try {
      transaction().commit();
    } catch (RuntimeException e) {
      recover(e, this::rollback);
      throw e;
    }
    objects.endTransaction();
    end();
  }

  @Override
  public void rollback() {
    requireOutermost();
    end();
    objects.log.undoTransaction();
    objects.discardPending();
    objects.endTransaction();
    // This holds even if the rows cannot be read now.
    expireAll();
    try {
      loader.refresh(objects.stored(), /* overwrite= */ true);
    } finally {
      objects.endTransaction();
      end();
    }
  }

  private void requireOutermost() {
    checkUsable();
    if (savepoints > 0 || flushing) {
      throw new IllegalStateException(
          "A session cannot commit or roll back inside transaction(...) or a flush. Return or throw instead.");
    }
  }

  private static void recover(Throwable failure, Runnable recovery) {
    try {
      recovery.run();
    } catch (RowsmithException e) {
      failure.addSuppressed(e);
    }
  }

  private void end() {
    ManualTransaction ending = current;
    current = null;
    if (ending != null) {
      ending.close();
    }
  }

  @Override
  public <R extends @Nullable Object, X extends Exception> R inTransaction(
      Transaction.Work<R, X> work) throws X {
    flush();
    savepoints++;
    try {
      return untracked()
          .inTransaction(
              unused -> {
                R result = work.run(this);
                flush();
                return result;
              });
    } catch (Exception | Error e) {
      // All that is pending now was done inside, since the savepoint began with a flush.
      if (!flushing) {
        objects.discardPending();
      }
      throw e;
    } finally {
      savepoints--;
    }
  }

  @Override
  public void refresh(Object entity) {
    Entry entry = entry(entity);
    if (entry.state == Entry.State.ADDED) {
      flush();
    }
    entry.links = List.of();
    keep(entry);
    loader.refresh(entry.hasRow() ? List.of(entry) : List.of(), /* overwrite= */ true);
    if (Entry.canTrack(entry.table) && objects.of(entity) == null) {
      throw new NotFoundException(
          "Cannot refresh an object of " + entry.table + ": its row is gone.",
          ErrorDetails.NONE.table(entry.table.name().name()),
          null);
    }
  }

  @Override
  public void expire(Object entity) {
    Entry entry = entry(entity);
    entry.expired = entry.state != Entry.State.ADDED;
  }

  @Override
  public void expireAll() {
    checkUsable();
    objects.stored().forEach(entry -> entry.expired = true);
  }

  @Override
  public void detach(Object entity) {
    checkUsable();
    Entry entry = objects.of(entity);
    if (entry != null) {
      objects.drop(entry);
    }
  }

  @Override
  public boolean contains(Object entity) {
    checkUsable();
    Entry entry = objects.of(entity);
    return entry != null && entry.state != Entry.State.DELETED;
  }

  @Override
  public void sync(Sync strategy) {
    checkUsable();
    sync = Objects.requireNonNull(strategy, "strategy");
  }

  @Override
  public Transaction untracked() {
    return transaction().transaction();
  }

  @Override
  public Connection connection() {
    return untracked().connection();
  }

  @Override
  public void afterCommit(Runnable action) {
    untracked().afterCommit(action);
  }

  @Override
  public Explanation explain(Statement<?> write) {
    return untracked().explain(write);
  }

  @Override
  public <E> TableShortcuts<E> table(Table<E> table) {
    return backend.shortcuts(this, table);
  }

  @Override
  public Dialect dialect() {
    return backend.dialect();
  }

  @Override
  public void close() {
    closed = true;
    end();
  }
}
