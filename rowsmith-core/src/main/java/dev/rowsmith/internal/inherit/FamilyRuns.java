package dev.rowsmith.internal.inherit;

import dev.rowsmith.internal.model.Family;
import dev.rowsmith.internal.model.ForeignKeyModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.staged.DeleteOrder;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the rows of a write to a family into runs. The rows of a run are written table by table, so
 * a run ends wherever that could be told from writing them one by one.
 */
final class FamilyRuns {
  private FamilyRuns() {}

  /** The test says which expressions may read something that the write changes. */
  static List<List<FamilyRow>> of(BulkTree write, List<FamilyRow> rows, Predicate<Node> affected) {
    Family family = Objects.requireNonNull(write.table().family());
    List<Node> shared = Lists.concat(write.nodes(), Nodes.conjuncts(write.target().restriction()));

    if (shared.stream().anyMatch(affected) || !DeleteOrder.of(write).columns().isEmpty()) {
      return Lists.chunks(rows, 1);
    }
    BitSet starts = new BitSet();
    for (int r = 0; r < rows.size(); r++) {
      if (!rows.get(r).columnsWhose(affected).isEmpty()) {
        starts.set(r, r + 2);
      }
    }
    if (write instanceof KeyedTree) {
      markMeetings(rows, FamilyRow::key, FamilyRow::key, starts);
    } else {
      family.storages().forEach(storage -> markReferences(family, storage, rows, starts));
    }
    List<List<FamilyRow>> runs = new ArrayList<>();
    for (int from = 0, to; from < rows.size(); from = to) {
      to = starts.nextSetBit(from + 1) < 0 ? rows.size() : starts.nextSetBit(from + 1);
      runs.add(rows.subList(from, to));
    }
    return runs;
  }

  /**
   * A reference to a table that is written later would fail for an earlier row. One to a table that
   * is written sooner would pass for a later row.
   */
  private static void markReferences(
      Family family, TableModel storage, List<FamilyRow> rows, BitSet starts) {
    List<TableModel> storages = family.storages();
    for (ForeignKeyModel key : storage.foreignKeys()) {
      for (TableModel referred : storages) {
        if (referred.name().equals(key.target()) && !referred.equals(storage)) {
          Function<FamilyRow, @Nullable Object> reference =
              row -> row.values(storage, key.columns());
          Function<FamilyRow, @Nullable Object> own =
              row -> row.values(referred, key.targetColumns());
          boolean later = storages.indexOf(referred) > storages.indexOf(storage);
          markMeetings(rows, later ? own : reference, later ? reference : own, starts);
        }
      }
    }
  }

  /**
   * Starts a run at each row whose second value is the first value of an earlier row of its run.
   */
  private static void markMeetings(
      List<FamilyRow> rows,
      Function<FamilyRow, @Nullable Object> first,
      Function<FamilyRow, @Nullable Object> second,
      BitSet starts) {
    Set<Object> seen = new HashSet<>();
    for (int r = 0; r < rows.size(); r++) {
      if (starts.get(r) || seen.contains(second.apply(rows.get(r)))) {
        starts.set(r);
        seen = new HashSet<>();
      }
      Object value = first.apply(rows.get(r));
      if (value != null) {
        seen.add(value);
      }
    }
  }
}
