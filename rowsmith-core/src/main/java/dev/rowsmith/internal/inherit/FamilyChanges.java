package dev.rowsmith.internal.inherit;

import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.exec.Portion;
import dev.rowsmith.internal.exec.Steps;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Family;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Updates and deletes rows of a family that are known to exist, by key, in each real table that is
 * concerned.
 */
final class FamilyChanges {
  private final TableModel table;
  private final Family family;
  private final Steps steps;

  FamilyChanges(TableModel table, Steps steps) {
    this.table = table;
    this.family = Objects.requireNonNull(table.family());
    this.steps = steps;
  }

  void update(List<FamilyRow> rows, BulkOptions options) {
    for (TableModel storage : family.storages()) {
      Set<TableModel> members = family.storedIn(storage);
      // A stamp or a version moves with any change to the entity.
      boolean refreshes = storage.columns().stream().anyMatch(column -> column.onUpdate() != null);
      List<FamilyRow> own =
          rows.stream()
              .filter(row -> members.contains(row.member()) && (refreshes || sets(row, storage)))
              .toList();
      Source target = new Source(storage);
      KeyedTree update =
          KeyedTree.of(target, KeyedTree.Action.UPDATE, FamilyRow.input(own, storage, Cell.UNSET));
      if (refreshes
          && own.stream().anyMatch(row -> sets(row, row.member()) && !sets(row, storage))) {
        // Otherwise those rows would be empty change sets here, which raise no version.
        Node.ColumnRef any = target.ref(untouched(storage, own));
        update = update.fixing(List.of(new Assignment(any, any)));
      }
      run(update, own, options);
    }
  }

  /** A column that can be set to itself, which the root's key cannot if it is always generated. */
  private ColumnModel untouched(TableModel storage, List<FamilyRow> rows) {
    List<ColumnModel> key = storage.keyColumns();
    if (!storage.equals(family.storage(family.root()))) {
      return key.get(0);
    }
    return storage
        .columnNamed(table.discriminator().name())
        .or(
            () ->
                storage.columns().stream()
                    .filter(
                        column ->
                            !key.contains(column) && !column.isComputed() && !column.isRefreshed())
                    .filter(column -> rows.stream().noneMatch(row -> row.gives(column.name())))
                    .findFirst())
        .orElse(key.get(0));
  }

  private static boolean sets(FamilyRow row, TableModel storage) {
    for (ColumnModel column : row.member().columns()) {
      if (row.cells()[column.index()] != Cell.UNSET
          && !column.isVersion()
          && !row.keyColumns().contains(column)
          && storage.columnNamed(column.name()).isPresent()) {
        return true;
      }
    }
    return false;
  }

  /** From the tables of any subclass too, since a row may be of one. The tables below go first. */
  void delete(List<FamilyRow> rows, BulkOptions options) {
    List<TableModel> storages =
        new ArrayList<>(
            family.from(table).stream()
                .flatMap(member -> family.storages(member).stream())
                .distinct()
                .toList());
    Collections.reverse(storages);
    for (TableModel storage : storages) {
      KeyedTree delete =
          KeyedTree.of(
              new Source(storage),
              KeyedTree.Action.DELETE,
              FamilyRow.input(rows, storage, Cell.UNSET));
      run(delete.with(new KeyedTree.Filter(null, true)), rows, options);
    }
  }

  private void run(KeyedTree write, List<FamilyRow> rows, BulkOptions options) {
    boolean root = write.table().equals(family.storage(family.root()));
    var unused =
        Portion.naming(
            r -> rows.get((int) r).position(),
            () -> steps.step(Command.counting(root ? write.with(options) : write)));
  }
}
