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
  private final IdentityMap objects = new IdentityMap();
  private final Loader loader = new Loader(objects);
  private final Thread owner = Thread.currentThread();
  private @Nullable ManualTransaction current;
  private Sync sync = Sync.AUTO;
  private boolean flushing;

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
      current = backend.begin();
    }
    return current;
  }

  @Override
  public <R extends @Nullable Object> R run(Statement<R> statement) {
    flush();
    return new TrackedRun<>(
            backend.prepare(statement), objects, transaction(), sync, backend.returnsFromUpdates())
        .run();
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
    Optional<E> found = table(table).find(key, rest).optional().get();
    if (found.isEmpty() && entry != null && entry.table.isA(model) && contains(entry.entity)) {
      // Its row may only be hidden. Then it stays, so that a change to it is not lost.
      loader.reload(List.of(entry), false, this::transaction);
      entry.expired = true;
    }
    return found;
  }

  @Override
  public <E> void add(Table<E> table, E entity) {
    checkUsable();
    Entry known = objects.of(Objects.requireNonNull(entity, "entity"));
    if (known != null) {
      objects.put(
          known, known.state == Entry.State.DELETED ? Entry.State.STORED : known.state, known.key);
      return;
    }
    Entry entry = new Entry(entity, Terms.source(table).table().classOf(entity), Entry.State.ADDED);
    // Inserts go before deletes, so an object that replaces a deleted one must wait for that.
    if (objects.hasDeleted() && entry.table.primaryKey() != null) {
      Entry replaced = objects.find(entry.table, RowKey.of(entry.keyColumns(), entry.values()));
      if (replaced != null && replaced.state == Entry.State.DELETED) {
        flush();
      }
    }
    objects.put(entry, Entry.State.ADDED, null);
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
    } else {
      objects.put(entry, Entry.State.DELETED, entry.key);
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
    checkUsable();
    // A hook of the flush may use the session.
    Round pending = flushing ? null : new Round(objects);
    if (pending != null && !pending.isEmpty()) {
      ManualTransaction transaction = transaction();
      List<Entry> exposed;
      flushing = true;
      try {
        exposed = Flush.run(pending, transaction, loader);
      } finally {
        flushing = false;
      }
      loader.reload(exposed, false, this::transaction);
    }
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
    objects.commit();
    end();
  }

  @Override
  public void rollback() {
    requireOutermost();
    end();
    try {
      followRollback(0);
    } finally {
      objects.commit();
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

  private void followRollback(int mark) {
    objects.rollBackTo(mark);
    List<Entry> all = objects.stored();
    for (Entry entry : all) {
      // This holds even if the rows cannot be read now.
      entry.links = List.of();
      entry.expired = true;
      entry.learn(entry.table.columns().stream().map(entry::remembered).toArray(), true);
    }
    loader.reload(all, true, this::transaction);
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
    int mark = objects.mark();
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
      recover(e, () -> followRollback(mark));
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
    loader.reload(
        Entry.canTrack(entry.table) ? List.of(entry) : List.of(), true, this::transaction);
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
