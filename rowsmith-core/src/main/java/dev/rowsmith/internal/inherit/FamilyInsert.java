package dev.rowsmith.internal.inherit;

import dev.rowsmith.error.DataException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.api.Targets;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.CellRules;
import dev.rowsmith.internal.exec.Portion;
import dev.rowsmith.internal.exec.Steps;
import dev.rowsmith.internal.model.Chain;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Family;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.NameResolver;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.statement.Nulls;
import dev.rowsmith.statement.RowOutcome;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Inserts rows of a family: into the root's table first, whose keys then go to the others. */
final class FamilyInsert {
  private final InsertTree insert;
  private final Family family;
  private final Steps steps;

  /** The tables in which a conflict skips the row. */
  private final Map<TableModel, Conflict> conflicts = new HashMap<>();

  FamilyInsert(InsertTree insert, Steps steps) {
    this.insert = insert;
    this.family = Objects.requireNonNull(insert.table().family());
    this.steps = steps;
    Conflict conflict = insert.conflict();
    if (conflict == null) {
      return;
    }
    for (TableModel storage : family.storages()) {
      Conflict.Target key = keyIn(storage, conflict.target());
      if (key != null) {
        conflicts.put(storage, Conflict.of(key, null).reportingSkipped());
      }
    }
    if (!conflict.skips() || conflicts.isEmpty()) {
      throw steps
          .attempt()
          .refusal(
              UnsupportedFeatureException::new,
              "rows that span several tables or classes cannot be merged, and can be skipped only on a mapped key. Use findBy(...).upsert(...), or write one class of a single-table family at a time");
    }
  }

  /** Null if the key is another table's. The shared primary key counts as the root's. */
  private Conflict.@Nullable Target keyIn(TableModel storage, Conflict.Target wanted) {
    List<KeyModel> keys = isRoot(storage) ? storage.keys() : storage.uniqueKeys();
    if (wanted.equals(Conflict.Target.ANY)) {
      return keys.isEmpty() ? null : wanted;
    }
    Set<String> names =
        wanted.isSpecial()
            ? Set.of()
            : wanted.parts().stream()
                .map(part -> ((Node.ColumnRef) part).name())
                .collect(Collectors.toSet());
    return keys.stream()
        .filter(
            key -> key.name().equals(wanted.name()) || Set.copyOf(key.columnNames()).equals(names))
        .findFirst()
        .map(key -> new Conflict.Target(new Source(storage).refs(key.columns()), null, null))
        .orElse(null);
  }

  private boolean isRoot(TableModel storage) {
    return storage.equals(family.storage(family.root()));
  }

  /** Returns the rows that were skipped. */
  Set<FamilyRow> write(List<FamilyRow> rows) {

    Set<FamilyRow> skipped = new HashSet<>();
    // A row that a later table skips must give up its keys before the next row wants them.
    boolean singly = !conflicts.keySet().stream().allMatch(this::isRoot);
    for (List<FamilyRow> some : Lists.chunks(rows, singly ? 1 : rows.size())) {
      for (TableModel storage : family.storages()) {
        Set<TableModel> members = family.storedIn(storage);
        write(
            storage,
            some.stream()
                .filter(row -> members.contains(row.member()) && !skipped.contains(row))
                .toList(),
            isRoot(storage) ? insert.options() : BulkOptions.DEFAULT,
            skipped);
      }
    }
    return skipped;
  }

  private void write(
      TableModel storage, List<FamilyRow> rows, BulkOptions options, Set<FamilyRow> skipped) {
    Source table = new Source(storage);
    InsertTree plain =
        InsertTree.of(table)
            .with(new InsertTree.Given(Chain.empty(), insert.bindings()))
            .adding(FamilyRow.input(rows, storage, null))
            .with(options.withNulls(Nulls.AS_NULL));
    Conflict conflict = conflicts.get(storage);
    List<Node> key = isRoot(storage) ? table.refs(storage.keyColumns()) : List.of();
    InsertTree step =
        conflict == null
            ? plain.returning(key)
            : plain.with(conflict).returning(Lists.append(key, Conflict.OUTCOME));
    List<@Nullable Object[]> results =
        Portion.naming(r -> rows.get((int) r).position(), () -> steps.rows(step));
    for (int r = 0; r < results.size(); r++) {
      FamilyRow row = rows.get(r);
      for (int i = 0; i < key.size() && results.get(r)[i] != null; i++) {
        row.cells()[row.keyColumns().get(i).index()] = results.get(r)[i];
      }
      if (conflict != null && results.get(r)[key.size()] == RowOutcome.SKIPPED) {
        skipped.add(row);
        if (!isRoot(storage)) {
          takeBack(row);
        }
      }
    }
  }

  /** The values of some expressions of a row. */
  @Nullable Object[] evaluate(List<Node> nodes) {
    List<Node> resolved =
        nodes.stream()
            .map(node -> insert.bindings().applyTo(NameResolver.resolve(node, List.of())))
            .toList();
    return steps.rows(SelectTree.of(resolved, Selection.ALL).with(RowLock.LATEST)).get(0);
  }

  private void takeBack(FamilyRow row) {
    List<TableModel> storages = family.storages(row.member());
    for (int i = storages.size() - 1; i >= 0; i--) {
      Source table = new Source(storages.get(i));
      List<Node> key = table.refs(table.table().keyColumns());
      var unused =
          steps.step(
              Command.counting(
                  DeleteTree.of(table, Selection.ALL.and(RowKey.among(key, List.of(row.key()))))));
    }
  }

  /** Does what the real tables cannot: in a shared one, a subclass's columns allow null. */
  void complete(FamilyRow row, RowInput.Format format) {
    if (row.member().isAbstract()) {
      throw steps
          .attempt()
          .badRow(
              DataException::new,
              row.position(),
              "is of an abstract class. Insert it into the table of a subclass");
    }
    row.cells()[row.member().discriminator().index()] =
        Objects.requireNonNull(row.member().member()).discriminator();
    for (ColumnModel column : row.member().columns()) {
      // The row may be of a subclass of the statement's table.
      ColumnModel named = insert.table().columnNamed(column.name()).orElse(null);
      Node fixed = named == null ? null : insert.fixed().get(named);
      Node fallback = named == null ? null : insert.fallbacks().get(named);
      Object cell = row.cells()[column.index()];
      if (fixed != null) {
        cell = Terms.plain(fixed);
      } else if (cell == Cell.UNSET
          || (cell == null
              && (fallback != null || column.onInsert() != null)
              && CellRules.nullIsDefault(insert, format, column))) {
        // A supplier is asked here, once, since a row may be written more than once.
        cell =
            fallback != null
                ? Terms.plain(fallback)
                : column.onInsert() instanceof ValueSource.Supplied supplied
                    ? supplied.supplier().get()
                    : Cell.UNSET;
      }
      row.cells()[column.index()] =
          CellRules.checked(column, cell, row.position(), steps.attempt());
    }
    row.replaceExpressions(Targets::forNewRow);
  }
}
