package dev.rowsmith.internal.session;

import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Keys;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The objects that one statement or flush may change without returning their rows. They are noted
 * before each write, and read when the whole has succeeded.
 *
 * <p>An object takes a higher version from such a read only if its row was locked before the write,
 * and had the object's version then. Any higher one is then the session's own doing.
 */
final class Rereads {
  private final IdentityMap objects;
  private final Loader loader;
  private final ManualTransaction transaction;
  private final Map<Entry, Set<Effect>> due = new LinkedHashMap<>();

  /** How far each locked row's version was ahead of its object's, before the write. */
  private final Map<Entry, Long> aheadBefore = new HashMap<>();

  /** For a write that runs many times over: how many objects had joined when it last did. */
  private final Map<Effect, Long> noted = new HashMap<>();

  Rereads(IdentityMap objects, Loader loader, ManualTransaction transaction) {
    this.objects = objects;
    this.loader = loader;
    this.transaction = transaction;
  }

  /** Notes all that a raw statement or a write can change. */
  void expect(Tree statement) {
    if (statement instanceof RawTree raw && !raw.onlyReads()) {
      expectAnything(ActingKey.fold(String.join(" ", raw.text())));
    } else if (statement instanceof WriteTree write) {
      for (Effect effect : Effect.of(write, transaction)) {
        RowKey key = effect.table().equals(write.table()) ? onlyKey(write) : null;
        if (key != null) {
          expect(
              Stream.ofNullable(objects.find(effect.table(), key))
                  .filter(entry -> entry.table.isA(effect.table()))
                  .toList(),
              effect);
          expectElsewhere(effect, /* givesKeys= */ true).forEach(each -> each.accept(key));
        } else if (!Objects.equals(noted.put(effect, objects.arrivals()), objects.arrivals())) {
          expect(objects.stored(effect.table()), effect);
          expectElsewhere(effect, /* givesKeys= */ false);
        }
      }
    }
  }

  /** The primary key that the condition of an update or a delete names; null if there is none. */
  private static @Nullable RowKey onlyKey(WriteTree write) {
    KeyModel key = write.table().primaryKey();
    if (key == null
        || !(write instanceof DeleteTree
            || (write instanceof UpdateTree update && !update.setsOtherTables()))) {
      return null;
    }
    Selection selection =
        write instanceof UpdateTree update ? update.selection() : ((DeleteTree) write).selection();
    @Nullable Object[] parts = new Object[key.columns().size()];
    for (int i = 0; i < parts.length; i++) {
      ColumnModel column = key.columns().get(i);
      Node value =
          Keys.equated(write.target().ref(column), Nodes.conjuncts(selection.where()), Set.of());
      if (!(value instanceof Node.Bind bind)
          || !Cascades.comparesExactly(column)
          || bind.kind() != column.kind()) {
        return null;
      }
      parts[i] = bind.stored();
    }
    return new RowKey(parts);
  }

  /** Raw SQL raises a version only if it names the column, so only then are rows locked for it. */
  private void expectAnything(String sql) {
    objects.history.noteRaw();
    for (Map.Entry<TableModel, List<Entry>> each : Entry.byTable(objects.stored()).entrySet()) {
      TableModel table = each.getKey();
      ColumnModel version = table.version();
      if (version != null
          && sql.contains(ActingKey.fold(version.name()))
          && Cascades.tableNames(table.root()).stream().anyMatch(sql::contains)) {
        checkVersions(each.getValue());
      }
      note(each.getValue(), new Effect(table, Effect.Rows.MOVED, null, false));
    }
  }

  /** Notes objects whose own table is about to be written. */
  void expect(List<Entry> entries, Effect effect) {
    if (!effect.deletes()) {
      checkVersions(entries);
    }
    note(entries, effect);
  }

  /** Notes objects without locking them, so that their versions stay as they are. */
  void note(List<Entry> entries, Effect effect) {
    entries.forEach(entry -> due.computeIfAbsent(entry, unused -> new HashSet<>(2)).add(effect));
  }

  /**
   * Locks the rows of those that have versions, and notes which have not been changed by others.
   */
  void checkVersions(Collection<Entry> entries) {
    if (!transaction.isReadOnly()) {
      loader.read(
          entries.stream()
              .filter(entry -> entry.table.version() != null && !aheadBefore.containsKey(entry))
              .toList(),
          RowLock.UPDATE,
          (entry, row) -> aheadBefore.put(entry, row == null ? -1 : entry.versionAhead(row)));
    }
  }

  /** Whether {@link #checkVersions} found the object's version in its row. */
  boolean wasCurrent(Entry entry) {
    return aheadBefore.getOrDefault(entry, -1L) == 0;
  }

  /**
   * Notes the objects that a write reaches through foreign keys, or through another mapping of its
   * table.
   *
   * @param givesKeys whether the caller can tell the primary keys of the rows that are deleted
   * @return what must be told each of those keys
   */
  List<Consumer<RowKey>> expectElsewhere(Effect effect, boolean givesKeys) {
    objects.history.note(effect);
    List<Consumer<RowKey>> listeners = new ArrayList<>(0);
    Set<String> written = Cascades.tableNames(effect.table().root());
    for (TableModel held : objects.classes()) {
      if (!held.root().equals(effect.table().root())
          && !Collections.disjoint(written, Cascades.tableNames(held.root()))) {
        Effect.Rows rows = effect.deletes() ? Effect.Rows.MOVED : effect.rows();
        expect(
            objects.ofClass(held),
            new Effect(held, rows, effect.deletes() ? null : effect.columns(), false));
      }
      Cascades cascades = new Cascades(effect, held, transaction);
      if (cascades.reachTheClass()) {
        List<List<ColumnModel>> keys = givesKeys ? cascades.directKeys() : null;
        if (keys == null) {
          note(objects.ofClass(held), cascades.effect());
        } else {
          listeners.add(notingChildren(objects.ofClass(held), keys, cascades.effect()));
        }
      }
    }
    return listeners;
  }

  private Consumer<RowKey> notingChildren(
      List<Entry> children, List<List<ColumnModel>> foreignKeys, Effect effect) {
    Map<RowKey, List<Entry>> byParent = new HashMap<>();
    for (Entry child : children) {
      for (List<ColumnModel> columns : foreignKeys) {
        byParent.computeIfAbsent(child.storedKey(columns), unused -> new ArrayList<>(1)).add(child);
      }
    }
    return parent -> note(byParent.getOrDefault(parent, List.of()), effect);
  }

  /** Reads the rows as they are now. */
  void finish() {
    if (!due.isEmpty()) {
      loader.read(
          due.keySet().stream().filter(Entry::hasRow).toList(), RowLock.LATEST, this::follow);
    }
  }

  private void follow(Entry entry, @Nullable Object @Nullable [] row) {
    Set<Effect> effects = Objects.requireNonNull(due.get(entry));
    if (row == null) {
      // If no write of the session's could have removed it, a later edit must still fail.
      if (effects.stream()
          .anyMatch(
              each -> each.rows() == Effect.Rows.DELETED || each.rows() == Effect.Rows.MOVED)) {
        objects.remove(entry);
      }
      return;
    }
    ColumnModel stamp = entry.table.deletedAt();
    if (stamp != null
        && row[stamp.index()] != null
        && !entry.isSoftlyDeleted()
        && effects.stream().anyMatch(each -> each.rows() == Effect.Rows.SOFTLY_DELETED)) {
      objects.remove(entry);
      return;
    }
    boolean current = wasCurrent(entry) || entry.versionAhead(row) == 0;
    // Of a row that another transaction has changed, it takes only what the session surely set.
    boolean untouched = Objects.equals(aheadBefore.get(entry), entry.versionAhead(row));
    Predicate<Effect> trusted = each -> current || (each.columns() != null && !untouched);
    entry.follow(
        entry.only(
            column -> effects.stream().filter(trusted).anyMatch(each -> each.mayChange(column)),
            row),
        current);
  }
}
