package dev.rowsmith.internal.session;

import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.EntityProjection;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns rows into a session's objects, and reads objects' rows again. */
final class Loader {
  /** What a row that a statement gives does to an object that is loaded already. */
  enum Loaded {
    /** Nothing, unless the object has expired. */
    STAYS,
    /** The row replaces all that the object holds, as the user asked. */
    IS_OVERWRITTEN,
    /** The row was locked or inserted just now, so the object is brought up to date. */
    TAKES_LATEST
  }

  private final IdentityMap objects;
  private final Supplier<ManualTransaction> transaction;
  private final Set<Entry> toRefresh = new LinkedHashSet<>();
  private final Set<Entry> toRecheck = new LinkedHashSet<>();

  Loader(IdentityMap objects, Supplier<ManualTransaction> transaction) {
    this.objects = objects;
    this.transaction = transaction;
  }

  /**
   * A projection whose entities are the session's own.
   *
   * @param admits whether a row that the session lacks joins it
   */
  Projection<?> tracking(
      Projection<?> projection,
      Function<EntityProjection<?>, Loaded> policy,
      StatementRows rows,
      boolean admits) {
    return projection.withEntities(
        entity -> {
          Loaded loaded = policy.apply(entity);
          return new Projection.Custom<@Nullable Object>(
              entity,
              (values, offset) -> {
                EntityProjection.Unpacked row = entity.unpack(values, offset);
                return row == null ? null : object(row, entity, loaded, rows, admits);
              });
        });
  }

  private Object object(
      EntityProjection.Unpacked row,
      EntityProjection<?> selected,
      Loaded loaded,
      StatementRows rows,
      boolean admits) {
    TableModel table = row.table();
    boolean whole = !selected.isPartial();
    boolean locked = loaded == Loaded.TAKES_LATEST;
    if (!Entry.canTrack(table)) {
      return row.toEntity();
    }
    RowKey key = RowKey.read(table.keyColumns(), row.values());
    Entry entry = objects.find(table, key);
    if (entry != null && entry.table.equals(table)) {
      boolean takesRow = locked || (whole && (loaded != Loaded.STAYS || entry.expired));
      if (takesRow && (!whole || rows.mayBeMixed(table, selected.source().table(), locked))) {
        refreshLater(entry, /* latest= */ true);
      } else if ((takesRow && rows.areOvertaken(table))
          || (whole && rows.repeats(entry, row.values()))) {
        refreshLater(entry, locked);
      } else if (takesRow) {
        meetAgain(entry, row.values(), loaded);
      }
      return entry.entity;
    }
    Object entity = row.toEntity();
    if (whole && admits) {
      Entry fresh = new Entry(entity, table, Entry.State.STORED, objects.log);
      fresh.remember(row.values());
      objects.put(fresh, Entry.State.STORED, key);
      rows.noteAdmitted(fresh);
      if (locked) {
        objects.noteLatest(fresh);
      }
      boolean mixed = rows.mayBeMixed(table, selected.source().table(), locked);
      if (mixed || rows.areOvertaken(table)) {
        refreshLater(fresh, mixed);
      }
      objects.log.addRead(() -> toRecheck.add(fresh));
    }
    return entity;
  }

  /** Has {@link #finishQuery} read the row again. */
  private void refreshLater(Entry entry, boolean latest) {
    if (latest) {
      objects.noteLatest(entry);
    }
    toRefresh.add(entry);
  }

  private void meetAgain(Entry entry, @Nullable Object[] row, Loaded loaded) {
    if (loaded == Loaded.TAKES_LATEST) {
      entry.reread(row, /* overwrite= */ false);
      objects.noteLatest(entry);
    } else if (objects.hasLatest(entry) && !entry.changes(row).isEmpty()) {
      // The row may come from a snapshot that is older than the object.
      toRefresh.add(entry);
    } else if (objects.hasLatest(entry) && entry.versionAhead(row) < 0) {
      entry.expired = false;
    } else {
      entry.reread(row, loaded == Loaded.IS_OVERWRITTEN);
    }
  }

  /** Reads the rows that the last query could not be trusted for. */
  void finishQuery() {
    if (!toRefresh.isEmpty()) {
      refresh(drain(toRefresh), /* overwrite= */ false);
    }
  }

  /**
   * Reads the objects that were first loaded after a write which has been undone. The session has
   * no earlier values for those.
   */
  void finishUndo() {
    if (!toRecheck.isEmpty()) {
      recheck(drain(toRecheck));
    }
  }

  private static List<Entry> drain(Set<Entry> entries) {
    List<Entry> drained = entries.stream().filter(Entry::hasRow).toList();
    entries.clear();
    return drained;
  }

  /** Reads rows because the user asked, so the objects take their versions too. */
  void refresh(List<Entry> entries, boolean overwrite) {
    read(
        entries,
        entries.stream().anyMatch(objects::hasLatest) ? RowLock.LATEST : null,
        (entry, row) -> {
          if (row == null) {
            objects.remove(entry);
          } else {
            entry.reread(row, overwrite);
          }
        });
  }

  /** Drops an object that a query did not find, unless its row is only hidden. */
  void removeIfGone(Entry entry) {
    read(
        List.of(entry),
        objects.hasLatest(entry) ? RowLock.LATEST : null,
        (unused, row) -> {
          if (row == null) {
            objects.remove(entry);
          }
        });
  }

  /** Reads rows that a write may not have left as the objects say. It raises no version. */
  void recheck(List<Entry> entries) {
    try {
      read(
          entries,
          RowLock.LATEST,
          (entry, row) -> {
            if (row == null) {
              objects.remove(entry);
            } else if (entry.versionAhead(row) <= 0) {
              entry.reread(row, /* overwrite= */ false);
            }
          });
    } catch (RowsmithException e) {
      entries.forEach(entry -> entry.expired = true);
      throw e;
    }
  }

  /** Gives each object's row, whatever the scopes; null if the row is gone. */
  void read(
      Collection<Entry> entries,
      @Nullable RowLock lock,
      BiConsumer<Entry, @Nullable Object @Nullable []> action) {
    Entry.byTable(entries)
        .forEach(
            (table, own) ->
                RowKey.perStatement(own).forEach(some -> read(table, some, lock, action)));
  }

  private void read(
      TableModel table,
      List<Entry> entries,
      @Nullable RowLock lock,
      BiConsumer<Entry, @Nullable Object @Nullable []> action) {
    Source source = new Source(table, null, Nodes.orTrue(null));
    List<ColumnModel> key = table.keyColumns();
    SelectTree select =
        SelectTree.of(
            source.refs(table.columns()),
            source,
            RowKey.among(
                source.refs(key),
                entries.stream().map(entry -> Objects.requireNonNull(entry.key)).toList()));
    Map<RowKey, @Nullable Object[]> rows = new HashMap<>();
    transaction
        .get()
        .execute(Command.values(lock == null ? select : select.with(lock)))
        .forEach(row -> rows.put(RowKey.read(key, row), row));
    for (Entry entry : entries) {
      if (lock != null) {
        objects.noteLatest(entry);
      }
      action.accept(entry, rows.get(entry.key));
    }
  }
}
