package dev.rowsmith.internal.session;

import dev.rowsmith.Sql;
import dev.rowsmith.internal.api.Setting;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.statement.TableWrite;
import dev.rowsmith.table.Cells;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Inserts the objects that were added, parents first. */
final class AddedObjects {
  private final Round round;
  private final IdentityMap objects;
  private final Writer writer;

  /** The foreign keys that close a cycle, and so are set by an update afterwards. */
  private final Map<Entry, List<ColumnModel>> postponed = new HashMap<>();

  AddedObjects(Round round, Writer writer) {
    this.round = round;
    this.objects = round.objects;
    this.writer = writer;
  }

  void insert() {
    WriteOrder order = new WriteOrder(round.added, Entry::values, /* parentsFirst= */ true);
    order
        .broken()
        .forEach(
            reference ->
                postponed
                    .computeIfAbsent(reference.child(), unused -> new ArrayList<>())
                    .addAll(reference.columns()));
    order.batches().forEach(batch -> insert(batch.table(), batch.entries()));
    for (Entry entry : round.added) {
      if (postponed.containsKey(entry)) {
        if (!Entry.canTrack(entry.table)) {
          throw new IllegalStateException(
              "Records of "
                  + entry.table
                  + " refer to each other in a circle, and a session cannot change a record. Insert them with a null, and then update them.");
        }
        round.maybeChanged.add(entry);
      }
    }
  }

  private void insert(TableModel model, List<Entry> entries) {
    List<@Nullable Object[]> before = new ArrayList<>(entries.size());
    List<@Nullable Object[]> sent = new ArrayList<>(entries.size());
    List<Cells<Object>> rows = new ArrayList<>(entries.size());
    for (Entry entry : entries) {
      @Nullable Object[] values = entry.values();
      before.add(values);
      List<ColumnModel> later = postponed.getOrDefault(entry, List.of());
      if (!entry.links.isEmpty() || !later.isEmpty()) {
        entry.followLinks();
        values = entry.values();
        for (ColumnModel column : later) {
          values[column.index()] = null;
        }
      }
      sent.add(values);
      rows.add(row(model, values, later));
    }
    boolean tracked = Entry.canTrack(model);
    boolean all = writer.transaction.hooksMaySetColumns(model);
    List<ColumnModel> fetched =
        model.columns().stream()
            .filter(
                column ->
                    tracked
                        && (all
                            || column.onInsert() != null
                            || column.serverOnUpdate()
                            || Writer.mayRound(column)
                            || mayBePadded(model, column)))
            .toList();
    TableWrite insert = Sql.insert(model.table()).partialRows(rows);
    if (!tracked) {
      writer.write(insert, entries, fetched, /* withDeleted= */ true, (row, r) -> {});
      entries.forEach(objects::drop);
      objects.log.add(() -> entries.forEach(entry -> objects.put(entry, Entry.State.ADDED, null)));
      return;
    }
    objects.log.addLasting(
        discardsEdits -> {
          for (int r = 0; r < entries.size(); r++) {
            takeBack(entries.get(r), before.get(r), discardsEdits);
          }
        });
    writer.write(
        insert,
        entries,
        fetched,
        /* withDeleted= */ true,
        (row, r) -> {
          Entry entry = entries.get(r);
          entry.remember(sent.get(r));
          @Nullable Object[] now =
              fetched.isEmpty()
                  ? entry.values()
                  : entry.learn(entry.partial(fetched, row, 0), false);
          objects.put(entry, Entry.State.STORED, RowKey.of(entry.keyColumns(), now));
        });
  }

  /** The object loses its generated values, and waits to be inserted unless it has left since. */
  private void takeBack(Entry entry, @Nullable Object[] before, boolean discardsEdits) {
    if (discardsEdits) {
      entry.table.mapper().assign(entry.entity, before);
    } else if (entry.key != null) {
      entry.restore(before);
    }
    if (discardsEdits || entry.state == Entry.State.DELETED) {
      objects.drop(entry);
    } else if (entry.present) {
      objects.put(entry, Entry.State.ADDED, null);
    }
  }

  /** A char(n) column may pad its text, and an object is known by the key that its row has. */
  private static boolean mayBePadded(TableModel model, ColumnModel column) {
    return column.kind() == Kind.TEXT && model.keyColumns().contains(column);
  }

  private static Cells<Object> row(
      TableModel model, @Nullable Object[] values, List<ColumnModel> nulled) {
    Cells<Object> row = Setting.none();
    for (int i = 0; i < values.length; i++) {
      ColumnModel column = model.columns().get(i);
      if (!column.isComputed()
          && (values[i] != null || column.onInsert() == null || nulled.contains(column))) {
        row = Setting.of(row, model.table().columns().get(i), values[i]);
      }
    }
    return row;
  }
}
