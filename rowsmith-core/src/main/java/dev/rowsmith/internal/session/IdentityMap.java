package dev.rowsmith.internal.session;

import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.RowKey;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A session's objects, by identity and by key. */
final class IdentityMap {
  private final IdentityHashMap<Object, Entry> byObject = new IdentityHashMap<>();

  /** By the root of each family. */
  private final Map<TableModel, Map<RowKey, Entry>> byKey = new LinkedHashMap<>();

  private final Pending added = new Pending();
  private final Pending deleted = new Pending();
  private final Map<TableModel, Integer> countByClass = new LinkedHashMap<>();
  final UndoLog log;
  final WriteHistory history = new WriteHistory();
  private long arrivals;
  private long turns;
  private long transaction = 1;

  IdentityMap(UndoLog log) {
    this.log = log;
  }

  @Nullable Entry of(Object entity) {
    return byObject.get(entity);
  }

  @Nullable Entry find(TableModel table, RowKey key) {
    return rows(table).get(key);
  }

  private Map<RowKey, Entry> rows(TableModel table) {
    return byKey.getOrDefault(table.root(), Map.of());
  }

  boolean holdsAny(TableModel table) {
    return !rows(table).isEmpty();
  }

  /** Those that have rows and are of a class, or of one that extends it. */
  List<Entry> stored(TableModel table) {
    return rows(table).values().stream().filter(entry -> entry.table.isA(table)).toList();
  }

  /** Those that have rows and are of just this class. */
  List<Entry> ofClass(TableModel table) {
    return rows(table).values().stream().filter(entry -> entry.table.equals(table)).toList();
  }

  /** The classes of those that have rows. */
  List<TableModel> classes() {
    return List.copyOf(countByClass.keySet());
  }

  /** A number that rises whenever an object gets a key. */
  long arrivals() {
    return arrivals;
  }

  /** Notes that an object may be newer than the transaction's snapshot. */
  void noteLatest(Entry entry) {
    entry.latestIn = transaction;
  }

  boolean hasLatest(Entry entry) {
    return entry.latestIn == transaction;
  }

  /** All those that have rows. */
  List<Entry> stored() {
    List<Entry> all = new ArrayList<>();
    byKey.values().forEach(rows -> all.addAll(rows.values()));
    return all;
  }

  /** Those that are to be updated. It looks at every object. */
  List<Entry> edited() {
    List<Entry> edited = new ArrayList<>();
    for (Map<RowKey, Entry> rows : byKey.values()) {
      for (Entry entry : rows.values()) {
        if (entry.state == Entry.State.STORED && entry.isEdited()) {
          edited.add(entry);
        }
      }
    }
    return edited;
  }

  List<Entry> added() {
    return added.toList();
  }

  List<Entry> deleted() {
    return deleted.toList();
  }

  boolean hasDeleted() {
    return !deleted.isEmpty();
  }

  /** Has an object inserted or deleted, after those that are waiting for that already. */
  void enqueue(Entry entry, Entry.State state) {
    entry.turn = ++turns;
    put(entry, state, entry.key);
  }

  /** Takes an object in, or changes what is to be done with one. */
  void put(Entry entry, Entry.State state, @Nullable RowKey key) {
    if (entry.present) {
      unlist(entry);
    } else {
      Entry other = byObject.put(entry.entity, entry);
      if (other != null) {
        other.present = false;
        unlist(other);
      }
    }
    entry.present = true;
    entry.state = state;
    entry.key = key;
    if (key != null) {
      Entry replaced =
          byKey
              .computeIfAbsent(entry.table.root(), unused -> new LinkedHashMap<>())
              .put(key, entry);
      arrivals++;
      countByClass.merge(entry.table, 1, Integer::sum);
      if (replaced != null) {
        // Its row is gone, or it would not have given up its key.
        remove(replaced);
      }
    }
    if (state != Entry.State.STORED) {
      (state == Entry.State.ADDED ? added : deleted).add(entry);
    }
  }

  /** Forgets an object. */
  void drop(Entry entry) {
    Entry held = byObject.remove(entry.entity);
    if (held != null) {
      held.present = false;
      unlist(held);
    }
  }

  private void unlist(Entry entry) {
    if (entry.state != Entry.State.STORED) {
      (entry.state == Entry.State.ADDED ? added : deleted).remove(entry);
    }
    if (entry.key != null) {
      Objects.requireNonNull(byKey.get(entry.table.root())).remove(entry.key, entry);
      countByClass.compute(entry.table, (unused, n) -> n == null || n == 1 ? null : n - 1);
    }
  }

  /** Forgets an object whose row is gone, until a rollback brings that back. */
  void remove(Entry entry) {
    RowKey key = entry.key;
    Entry.State state = entry.state;
    if (entry.present) {
      drop(entry);
      log.addLasting(unused -> put(entry, state, key));
    }
  }

  /** Forgets all that is pending. */
  void discardPending() {
    added().forEach(this::drop);
    deleted().forEach(entry -> put(entry, Entry.State.STORED, entry.key));
    edited().forEach(Entry::discardEdits);
  }

  void endTransaction() {
    log.clear();
    history.clear();
    transaction++;
  }
}
