package dev.rowsmith.internal.session;

import dev.rowsmith.Runner;
import dev.rowsmith.Sql;
import dev.rowsmith.Transaction;
import dev.rowsmith.internal.api.Projections;
import dev.rowsmith.internal.api.Setting;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.value.Numbers;
import dev.rowsmith.statement.ByKey;
import dev.rowsmith.statement.TableWrite;
import dev.rowsmith.table.Cells;
import dev.rowsmith.table.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes a session's pending changes: inserts, then updates, then deletes. */
final class Flush {
  private record Change(Entry entry, BitSet columns) {}

  private static final int MOST_ROUNDS = 25;

  private final IdentityMap objects;
  private final int mark;
  private final List<Entry> added;
  private final List<Entry> deleted;
  private final List<Runnable> undo = new ArrayList<>();

  private final List<Entry> maybeChanged;

  /** The tables of whose written rows any column may have been set by a hook. */
  private final Predicate<TableModel> hooked;

  Flush(IdentityMap objects, Predicate<TableModel> hooked) {
    this.hooked = hooked;
    this.objects = objects;
    this.mark = objects.mark();
    this.added = objects.added();
    this.deleted = objects.deleted();

    this.maybeChanged = new ArrayList<>();
    for (Entry entry : objects.stored()) {
      if (entry.state == Entry.State.STORED
          && (!entry.links.isEmpty() || !changes(entry).isEmpty())) {
        maybeChanged.add(entry);
      }
    }
  }

  boolean isEmpty() {
    return added.isEmpty() && deleted.isEmpty() && maybeChanged.isEmpty();
  }

  /**
   * If it fails, the objects are as they were, and their changes are still pending.
   *
   * @param usedByHooks whether the session was used since this was last asked, and so may have more
   *     to write
   * @return the objects that a foreign key's action may have changed
   */
  List<Entry> run(Transaction transaction, BooleanSupplier usedByHooks) {
    Deque<Flush> rounds = new ArrayDeque<>();
    try {
      transaction.transaction(
          tx -> {
            for (Flush round = this; !round.isEmpty(); round = new Flush(objects, hooked)) {
              if (rounds.size() == MOST_ROUNDS) {
                throw new IllegalStateException(
                    "Hooks have changed the session "
                        + MOST_ROUNDS
                        + " times over in one flush. Keep a hook from causing the write that it is for.");
              }
              rounds.push(round);
              round.write(tx);
              if (!usedByHooks.getAsBoolean()) {
                break;
              }
            }
          });
    } catch (RuntimeException | Error e) {
      rounds.forEach(Flush::takeBack);
      throw e;
    }

    Loader loader = new Loader(objects);
    Set<Entry> exposed = new LinkedHashSet<>();
    if (rounds.stream().anyMatch(round -> !round.deleted.isEmpty())) {
      exposed.addAll(loader.exposedToCascades(true));
    }
    if (rounds.stream().anyMatch(round -> !round.maybeChanged.isEmpty())) {
      exposed.addAll(loader.exposedToCascades(false));
    }
    return List.copyOf(exposed);
  }

  private void write(Runner tx) {
    added.forEach(this::findParents);
    maybeChanged.forEach(this::findParents);
    insert(tx);
    update(tx);
    delete(tx);
  }

  private void takeBack() {
    // What hooks added or deleted goes too, since they will run again.
    objects.added().forEach(objects::drop);
    objects.undo(mark);
    objects.deleted().forEach(entry -> objects.put(entry, Entry.State.STORED, entry.key));
    Collections.reverse(undo);
    undo.forEach(Runnable::run);
    added.forEach(entry -> objects.put(entry, Entry.State.ADDED, null));
    deleted.forEach(entry -> objects.put(entry, Entry.State.DELETED, entry.key));
  }

  /** A linked parent may have left the session since, and may have been added again. */
  private void findParents(Entry child) {
    if (child.links.isEmpty()) {
      return;
    }
    List<Entry.Link> links = new ArrayList<>();
    for (Entry.Link link : child.links) {
      Entry parent = objects.of(link.parent().entity);
      if (parent == null && link.parent().state == Entry.State.ADDED) {
        throw new IllegalStateException(
            "An object of "
                + child.table
                + " is linked to one of "
                + link.parent().table
                + " that left the session before it was inserted. Add that again, or link another.");
      }
      links.add(
          parent == null ? link : new Entry.Link(link.columns(), parent, link.parentColumns()));
    }
    child.links = links;
  }

  private void keepForUndo(Entry entry) {
    @Nullable Object[] values = entry.values();
    @Nullable Object[] snapshot = entry.snapshot;
    List<Entry.Link> links = entry.links;
    undo.add(
        () -> {
          entry.snapshot = snapshot;
          entry.links = links;
          if (Entry.canTrack(entry.table)) {
            entry.table.mapper().assign(entry.entity, values);
          }
        });
  }

  private void insert(Runner tx) {
    WriteOrder order = new WriteOrder(added, Entry::values, /* parentsFirst= */ true);
    Map<Entry, List<ColumnModel>> postponed = new HashMap<>();
    order
        .broken()
        .forEach(
            reference ->
                postponed
                    .computeIfAbsent(reference.child(), unused -> new ArrayList<>())
                    .addAll(reference.columns()));
    order.batches().forEach(batch -> insert(tx, batch, postponed));
    for (Entry entry : added) {
      if (postponed.containsKey(entry)) {
        if (!Entry.canTrack(entry.table)) {
          throw new IllegalStateException(
              "Records of "
                  + entry.table
                  + " refer to each other in a circle, and a session cannot change a record. Insert them with a null, and then update them.");
        }
        maybeChanged.add(entry);
      }
    }
  }

  private void insert(Runner tx, WriteOrder.Batch batch, Map<Entry, List<ColumnModel>> postponed) {
    TableModel model = batch.table();
    Table<Object> table = model.table();
    List<@Nullable Object[]> before = new ArrayList<>();
    List<@Nullable Object[]> sent = new ArrayList<>();
    List<Cells<Object>> rows = new ArrayList<>();
    for (Entry entry : batch.entries()) {
      before.add(entry.values());
      // One that is updated later in the flush must still be taken back to this point.
      if (!entry.links.isEmpty() || postponed.containsKey(entry)) {
        keepForUndo(entry);
      }
      if (!entry.links.isEmpty()) {
        followLinks(entry);
      }
      @Nullable Object[] values = entry.values();
      postponed.getOrDefault(entry, List.of()).forEach(column -> values[column.index()] = null);
      Cells<Object> row = Setting.none();
      for (ColumnModel column : model.columns()) {
        Object value = values[column.index()];
        if (!column.isComputed()
            && (value != null
                || column.onInsert() == null
                || postponed.getOrDefault(entry, List.of()).contains(column))) {
          row = Setting.of(row, table.columns().get(column.index()), value);
        }
      }
      sent.add(values);
      rows.add(row);
    }
    boolean all = hooked.test(model);
    List<ColumnModel> fetched =
        model.columns().stream()
            .filter(
                column ->
                    Entry.canTrack(model) && (all || column.onInsert() != null || mayRound(column)))
            .toList();
    List<@Nullable Object[]> back = run(tx, Sql.insert(table).partialRows(rows), model, fetched);
    for (int r = 0; r < rows.size(); r++) {
      Entry entry = batch.entries().get(r);
      if (!Entry.canTrack(model)) {
        objects.drop(entry);
        continue;
      }
      @Nullable Object[] original = before.get(r);
      entry.remember(sent.get(r));
      if (!fetched.isEmpty()) {
        entry.learn(entry.partial(fetched, back.get(r), 0), false);
      }
      objects.put(entry, Entry.State.STORED, RowKey.of(entry.keyColumns(), entry.values()));
      objects.journal(
          () -> {
            objects.drop(entry);
            model.mapper().assign(entry.entity, original);
          });
    }
  }

  private static boolean mayRound(ColumnModel column) {
    Kind kind = column.kind() == Kind.ARRAY ? column.type().elementType().kind() : column.kind();
    return kind == Kind.DECIMAL || kind.hasTimeOfDay();
  }

  /** Sets the foreign keys whose parents have their keys by now. */
  private static void followLinks(Entry entry) {
    @Nullable Object[] values = entry.values();
    for (Entry.Link link : entry.links) {
      @Nullable Object[] parent = link.parent().values();
      for (int i = 0; link.parent().state != Entry.State.ADDED && i < link.columns().size(); i++) {
        values[link.columns().get(i).index()] = parent[link.parentColumns().get(i).index()];
      }
    }
    entry.table.mapper().assign(entry.entity, values);
    entry.links =
        entry.links.stream().filter(link -> link.parent().state == Entry.State.ADDED).toList();
  }

  private static BitSet changes(Entry entry) {
    @Nullable Object[] values = entry.values();
    BitSet changed = new BitSet(0);
    for (ColumnModel column : entry.table.columns()) {
      if (!column.isComputed()
          && !column.isVersion()
          && entry.differs(column, values[column.index()])) {
        changed.set(column.index());
      }
    }
    return changed;
  }

  private void update(Runner tx) {
    Map<TableModel, List<Change>> byTable = new LinkedHashMap<>();
    for (Entry entry : maybeChanged) {
      keepForUndo(entry);
      if (!entry.links.isEmpty()) {
        followLinks(entry);
      }
      BitSet changed = changes(entry);
      if (entry.keyColumns().stream().anyMatch(column -> changed.get(column.index()))) {
        throw new IllegalStateException(
            "The primary key of a tracked object of "
                + entry.table
                + " was changed. Change it back, and use an update, or delete the object and add another.");
      }
      if (!changed.isEmpty()) {
        byTable
            .computeIfAbsent(entry.table, unused -> new ArrayList<>())
            .add(new Change(entry, changed));
      }
    }
    byTable.forEach((table, changes) -> update(tx, table, changes, Entry::values));
  }

  private void update(
      Runner tx,
      TableModel model,
      List<Change> changes,
      Function<Entry, @Nullable Object[]> source) {
    Table<Object> table = model.table();
    BitSet any = new BitSet();
    List<@Nullable Object[]> written = new ArrayList<>();
    List<Cells<Object>> rows = new ArrayList<>();
    for (Change change : changes) {
      @Nullable Object[] values = source.apply(change.entry());
      Cells<Object> row = finding(change.entry());
      for (ColumnModel column : model.columns()) {
        if (change.columns().get(column.index())) {
          row = Setting.of(row, table.columns().get(column.index()), values[column.index()]);
        } else {
          values[column.index()] =
              column.isVersion()
                  ? Numbers.convert(
                      ((Number) Objects.requireNonNull(change.entry().remembered(column)))
                              .longValue()
                          + 1,
                      column.kind())
                  : Entry.UNKNOWN;
        }
      }
      any.or(change.columns());
      written.add(values);
      rows.add(row);
    }
    boolean all = hooked.test(model);
    List<ColumnModel> fetched =
        model.columns().stream()
            .filter(
                column ->
                    all
                        || column.isComputed()
                        || (column.onUpdate() != null && !column.isVersion())
                        || (any.get(column.index()) && mayRound(column)))
            .toList();
    List<@Nullable Object[]> back = run(tx, Sql.update(table).byKey(rows), model, fetched);
    for (int r = 0; r < rows.size(); r++) {
      for (int i = 0; i < fetched.size(); i++) {
        written.get(r)[fetched.get(i).index()] = back.get(r)[i];
      }
      changes.get(r).entry().learn(written.get(r), true);
    }
  }

  /** The key and the version, as the row is known to have them. */
  private static Cells<Object> finding(Entry entry) {
    Cells<Object> row = Setting.none();
    ColumnModel version = entry.table.version();
    for (ColumnModel column :
        version == null ? entry.keyColumns() : Lists.append(entry.keyColumns(), version)) {
      row =
          Setting.of(
              row, entry.table.table().columns().get(column.index()), entry.remembered(column));
    }
    return row;
  }

  private void delete(Runner tx) {
    WriteOrder order =
        new WriteOrder(
            deleted,
            entry -> entry.table.columns().stream().map(entry::remembered).toArray(),
            /* parentsFirst= */ false);
    Map<TableModel, List<Change>> cleared = new LinkedHashMap<>();
    for (WriteOrder.Reference reference : order.broken()) {
      BitSet columns = new BitSet();
      reference.columns().forEach(column -> columns.set(column.index()));
      keepForUndo(reference.child());
      cleared
          .computeIfAbsent(reference.child().table, unused -> new ArrayList<>())
          .add(new Change(reference.child(), columns));
    }
    cleared.forEach(
        (table, changes) ->
            update(tx, table, merged(changes), entry -> new Object[table.columns().size()]));
    for (WriteOrder.Batch batch : order.batches()) {
      ByKey<Object> delete =
          Sql.delete(batch.table().table())
              .byKey(batch.entries().stream().map(Flush::finding).toList());
      // A row may be gone already, with its parent. A version is still checked.
      tx.run(delete.allowMissing());
      batch.entries().forEach(objects::remove);
    }
  }

  /** One change for each object, or the second would have a stale version. */
  private static List<Change> merged(List<Change> changes) {
    Map<Entry, BitSet> columns = new LinkedHashMap<>();
    changes.forEach(
        change ->
            columns.computeIfAbsent(change.entry(), unused -> new BitSet()).or(change.columns()));
    return columns.entrySet().stream()
        .map(each -> new Change(each.getKey(), each.getValue()))
        .toList();
  }

  /**
   * Runs a write, for the Java values of some columns of each row. An object that was loaded though
   * it is softly deleted can be changed too.
   */
  private static List<@Nullable Object[]> run(
      Runner tx, TableWrite write, TableModel table, List<ColumnModel> fetched) {
    if (fetched.isEmpty()) {
      tx.run(write.withDeleted());
      return List.of();
    }
    return tx.run(
        write
            .returning(Projection.Custom.raw(Projections.values(new Source(table).refs(fetched))))
            .withDeleted());
  }
}
