package dev.rowsmith.internal.session;

import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.EntityProjection;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.mapping.ForeignKeyAction;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns rows into a session's objects, and reads objects' rows again. */
final class Loader {

  private final IdentityMap objects;

  Loader(IdentityMap objects) {
    this.objects = objects;
  }

  /**
   * A projection whose entities are the session's own.
   *
   * @param admits whether a row that the session lacks joins it
   */
  Projection<?> tracking(Projection<?> projection, boolean overwrites, boolean admits) {
    return projection.withEntities(
        entity ->
            new Projection.Custom<@Nullable Object>(
                entity,
                (values, offset) -> {
                  EntityProjection.Unpacked row = entity.unpack(values, offset);
                  return row == null ? null : object(row, !entity.isPartial(), overwrites, admits);
                }));
  }

  private Object object(
      EntityProjection.Unpacked row, boolean whole, boolean overwrites, boolean admits) {
    TableModel table = row.table();
    if (!Entry.canTrack(table)) {
      return row.toEntity();
    }
    RowKey key = RowKey.read(table.keyColumns(), row.values());
    Entry entry = objects.find(table, key);
    if (entry != null && entry.table.equals(table)) {
      if (whole && (overwrites || entry.expired)) {
        entry.learn(row.values(), overwrites);
        entry.expired = false;
      }
      return entry.entity;
    }
    Object entity = row.toEntity();
    if (whole && admits) {
      Entry fresh = new Entry(entity, table, Entry.State.STORED);
      fresh.remember(row.values());
      objects.put(fresh, Entry.State.STORED, key);
    }
    return entity;
  }

  /**
   * Reads the objects' rows again, whatever the scopes. Those whose rows are gone leave the
   * session.
   */
  void reload(List<Entry> entries, boolean overwrite, Supplier<ManualTransaction> transaction) {
    Map<TableModel, List<Entry>> byTable =
        entries.stream()
            .collect(
                Collectors.groupingBy(
                    entry -> entry.table, LinkedHashMap::new, Collectors.toList()));
    byTable.forEach(
        (table, own) ->
            RowKey.perStatement(own)
                .forEach(some -> reload(table, some, overwrite, transaction.get())));
  }

  private void reload(
      TableModel table, List<Entry> entries, boolean overwrite, ManualTransaction transaction) {
    Source source = new Source(table, null, Nodes.orTrue(null));
    List<ColumnModel> key = entries.get(0).keyColumns();
    SelectTree select =
        SelectTree.of(
            source.refs(table.columns()),
            source,
            RowKey.among(
                source.refs(key),
                entries.stream().map(entry -> Objects.requireNonNull(entry.key)).toList()));
    Map<RowKey, @Nullable Object[]> rows = new HashMap<>();
    transaction
        .execute(Command.values(select))
        .forEach(row -> rows.put(RowKey.read(key, row), row));
    for (Entry entry : entries) {
      @Nullable Object[] row = rows.get(entry.key);
      if (row == null) {
        objects.remove(entry);
      } else {
        entry.learn(row, overwrite);
        entry.expired = false;
      }
    }
  }

  /**
   * The objects that the database may have deleted or changed, through foreign keys, along with
   * rows of a table. It is not known what lies between, so that is any with such a key.
   */
  List<Entry> exposedToCascades(boolean deletes) {
    Map<TableModel, Boolean> exposed = new HashMap<>();
    Function<TableModel, Boolean> cascades =
        table ->
            table.foreignKeys().stream()
                .map(key -> deletes ? key.deleteAction() : key.updateAction())
                .anyMatch(
                    action ->
                        action == ForeignKeyAction.CASCADE || action == ForeignKeyAction.SET_NULL);
    return objects.stored().stream()
        .filter(entry -> exposed.computeIfAbsent(entry.table, cascades))
        .toList();
  }
}
