package dev.rowsmith.internal.inherit;

import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.internal.bulk.Unsure;
import dev.rowsmith.internal.exec.Steps;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.RowOutcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the stored rows of a write to a family. */
record FamilyReads(WriteTree write, Steps steps) {
  /**
   * Whether an expression may read something that the write changes: a table of the family, or any
   * that a cascade or a trigger could reach.
   */
  boolean isAffected(Node node) {
    return Nodes.hasUsersQuery(node)
        && (write.deletes()
            || Nodes.queriesFamily(node, write.table())
            || !Objects.requireNonNull(write.table().family()).storages().stream()
                .allMatch(steps::isPlain));
  }

  /**
   * Locks the stored rows, and gives for each row the values of some expressions, or null if its
   * key finds nothing. No key may repeat.
   *
   * @throws Unsure if the database may have matched a key that Java does not
   */
  List<@Nullable Object @Nullable []> lock(List<Node> outputs, List<FamilyRow> rows) {
    List<Node> key = write.target().refs(write.table().keyColumns());
    Map<RowKey, @Nullable Object[]> found = new HashMap<>();
    for (List<FamilyRow> some : RowKey.perStatement(rows)) {
      SelectTree select =
          SelectTree.ofAny(
              Lists.concat(outputs, key),
              write.target(),
              RowKey.among(key, some.stream().map(FamilyRow::key).toList()));
      steps
          .rows(select.with(RowLock.UPDATE))
          .forEach(
              row ->
                  found.put(
                      rows.size() == 1 ? rows.get(0).key() : RowKey.of(key, row, outputs.size()),
                      row));
    }
    List<@Nullable Object @Nullable []> stored = new ArrayList<>(rows.size());
    rows.forEach(row -> stored.add(found.get(row.key())));
    if (!found.isEmpty()
        && stored.contains(null)
        && !key.stream().allMatch(column -> column.kind().isInteger())) {
      throw new Unsure();
    }
    return stored;
  }

  /** The values of some outputs, for each row that the write reports, in order. */
  List<@Nullable Object[]> returned(
      List<Node> outputs, List<FamilyRow> rows, Set<FamilyRow> skipped) {
    List<@Nullable Object[]> returned = new ArrayList<>();
    if (outputs.isEmpty()) {
      return returned;
    }
    Iterator<@Nullable Object @Nullable []> stored =
        lock(
                outputs.stream().map(node -> node.is(Op.OUTCOME) ? Nodes.ONE : node).toList(),
                rows.stream().filter(row -> !skipped.contains(row)).toList())
            .iterator();
    for (FamilyRow row : rows) {
      boolean written = !skipped.contains(row);
      @Nullable Object[] values = written ? stored.next() : new Object[outputs.size()];
      if (values == null) {
        throw steps
            .attempt()
            .badRow(
                NotFoundException::new,
                row.position(),
                "cannot be found by the key that it was written with, as when a trigger changes that. Write it without returning");
      }
      for (int i = 0; i < outputs.size(); i++) {
        values[i] =
            !outputs.get(i).is(Op.OUTCOME)
                ? values[i]
                : written ? RowOutcome.INSERTED : RowOutcome.SKIPPED;
      }
      if (written || Objects.requireNonNull(((InsertTree) write).conflict()).reportsSkipped()) {
        returned.add(values);
      }
    }
    return returned;
  }
}
