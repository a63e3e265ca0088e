package dev.rowsmith.internal.session;

import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a write can do to the rows of one table.
 *
 * @param columns the folded names of the columns that it may change; null for any
 * @param raisesVersion whether it adds one to the version of each row that it changes
 */
record Effect(TableModel table, Rows rows, @Nullable Set<String> columns, boolean raisesVersion) {
  /** What becomes of the rows. */
  enum Rows {
    UPDATED,
    /** They are updated, and may get other primary keys. */
    MOVED,
    SOFTLY_DELETED,
    DELETED
  }

  /** One for each table whose stored rows the write can change. A plain insert has none. */
  static List<Effect> of(WriteTree write, ManualTransaction transaction) {
    TableModel table = write.table();
    if (write.deletes()) {
      return List.of(deleting(table, write.deletesForGood()));
    }
    if (write instanceof UpdateTree update) {
      Map<TableModel, List<ColumnModel>> set = new LinkedHashMap<>();
      set.put(table, new ArrayList<>());
      for (Assignment each : update.assignments()) {
        set.computeIfAbsent(each.column().source().table(), unused -> new ArrayList<>())
            .add(each.column().column());
      }
      return set.entrySet().stream()
          .map(each -> updating(each.getKey(), each.getValue(), transaction))
          .toList();
    }
    if (!(write instanceof InsertTree insert)) {
      return List.of(new Effect(table, Rows.UPDATED, null, true));
    }
    Conflict conflict = insert.conflict();
    Conflict.Merged merged = conflict == null ? null : conflict.merged();
    if (conflict == null || merged == null) {
      return List.of();
    }
    List<ColumnModel> named = new ArrayList<>(merged.allBut() ? Set.of() : merged.columns());
    conflict.assignments().forEach(each -> named.add(each.column().column()));
    Effect setting = updating(table, named, transaction);
    return List.of(
        new Effect(
            table,
            setting.rows(),
            merged.allBut() ? null : setting.columns(),
            conflict.assignments().stream().noneMatch(each -> each.column().column().isVersion())));
  }

  static Effect deleting(TableModel table, boolean forGood) {
    return new Effect(
        table,
        forGood || table.deletedAt() == null ? Rows.DELETED : Rows.SOFTLY_DELETED,
        Set.of(),
        false);
  }

  static Effect updating(TableModel table, List<ColumnModel> set, ManualTransaction transaction) {
    return new Effect(
        table,
        rowsWhenSetting(table, set),
        transaction.hooksMaySetColumns(table)
            ? null
            : Stream.concat(set.stream(), table.columns().stream().filter(Effect::changesUnasked))
                .map(column -> ActingKey.fold(column.name()))
                .collect(Collectors.toSet()),
        !set.isEmpty() && set.stream().noneMatch(ColumnModel::isVersion));
  }

  private static Rows rowsWhenSetting(TableModel table, List<ColumnModel> set) {
    return table.primaryKey() != null && !Collections.disjoint(set, table.keyColumns())
        ? Rows.MOVED
        : Rows.UPDATED;
  }

  private static boolean changesUnasked(ColumnModel column) {
    return column.isComputed() || column.isRefreshed();
  }

  boolean deletes() {
    return rows == Rows.DELETED || rows == Rows.SOFTLY_DELETED;
  }

  /** Whether it may change a column of this table, or of a class that extends it. */
  boolean mayChange(ColumnModel column) {
    return columns == null
        || (!deletes()
            && (changesUnasked(column) || columns.contains(ActingKey.fold(column.name()))));
  }
}
