package dev.rowsmith.internal.session;

import dev.rowsmith.Sql;
import dev.rowsmith.internal.api.Setting;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.value.Numbers;
import dev.rowsmith.statement.ByKey;
import dev.rowsmith.table.Cells;
import dev.rowsmith.table.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Updates the objects that were changed, and deletes those that were deleted, children first. */
final class StoredObjects {
  private record Change(Entry entry, BitSet columns) {}

  private final Round round;
  private final Writer writer;

  StoredObjects(Round round, Writer writer) {
    this.round = round;
    this.writer = writer;
  }

  void update(List<Entry> entries) {
    Map<TableModel, List<Change>> byTable = new LinkedHashMap<>();
    for (Entry entry : entries) {
      entry.followLinks();
      BitSet changed = entry.changes(entry.values());
      for (ColumnModel column : entry.keyColumns()) {
        if (changed.get(column.index())) {
          throw new IllegalStateException(
              "The primary key of a tracked object of "
                  + entry.table
                  + " was changed. Change it back, and use an update, or delete the object and add another.");
        }
      }
      if (!changed.isEmpty()) {
        byTable
            .computeIfAbsent(entry.table, unused -> new ArrayList<>())
            .add(new Change(entry, changed));
      }
    }
    byTable.forEach((table, changes) -> update(table, changes, Entry::values));
  }

  /** A softly deleted row is changed only through an object that was loaded with its stamp. */
  private void update(
      TableModel model, List<Change> changes, Function<Entry, @Nullable Object[]> source) {
    changes.stream()
        .collect(Collectors.partitioningBy(change -> change.entry().isSoftlyDeleted()))
        .forEach(
            (stamped, some) -> {
              if (!some.isEmpty()) {
                update(model, some, source, stamped);
              }
            });
  }

  private void update(
      TableModel model,
      List<Change> changes,
      Function<Entry, @Nullable Object[]> source,
      boolean withDeleted) {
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
    boolean all = writer.transaction.hooksMaySetColumns(model);
    List<ColumnModel> fetched =
        model.columns().stream()
            .filter(
                column ->
                    all
                        || column.isComputed()
                        || (column.isRefreshed() && !column.isVersion())
                        || (any.get(column.index()) && Writer.mayRound(column)))
            .toList();
    List<@Nullable Object[]> beforeHooks =
        all ? changes.stream().map(change -> change.entry().values()).toList() : List.of();
    List<ColumnModel> set = any.stream().mapToObj(model.columns()::get).toList();
    writer.rereads.expectElsewhere(
        Effect.updating(model, set, writer.transaction), /* givesKeys= */ false);
    writer.write(
        Sql.update(table).byKey(rows),
        changes.stream().map(Change::entry).toList(),
        fetched,
        withDeleted,
        (row, r) -> {
          for (int i = 0; i < fetched.size(); i++) {
            written.get(r)[fetched.get(i).index()] = row[i];
          }
          Entry entry = changes.get(r).entry();
          entry.flushed(written.get(r), all ? beforeHooks.get(r) : null);
          round.objects.noteLatest(entry);
        });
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

  void delete() {
    WriteOrder order =
        new WriteOrder(
            round.deleted,
            entry -> entry.table.columns().stream().map(entry::remembered).toArray(),
            /* parentsFirst= */ false);
    Map<TableModel, List<Change>> cleared = new LinkedHashMap<>();
    for (WriteOrder.Reference reference : order.broken()) {
      BitSet columns = new BitSet();
      reference.columns().forEach(column -> columns.set(column.index()));
      cleared
          .computeIfAbsent(reference.child().table, unused -> new ArrayList<>())
          .add(new Change(reference.child(), columns));
    }
    cleared.forEach(
        (table, changes) ->
            update(table, merged(changes), entry -> new Object[table.columns().size()]));
    for (WriteOrder.Batch batch : order.batches()) {
      ByKey<Object> delete =
          Sql.delete(batch.table().table())
              .byKey(batch.entries().stream().map(StoredObjects::finding).toList());
      Effect effect = Effect.deleting(batch.table(), /* forGood= */ false);
      for (Consumer<RowKey> wants : writer.rereads.expectElsewhere(effect, /* givesKeys= */ true)) {
        batch.entries().forEach(entry -> wants.accept(Objects.requireNonNull(entry.key)));
      }
      writer.delete(delete, batch.entries());
      batch.entries().forEach(round.objects::remove);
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
}
