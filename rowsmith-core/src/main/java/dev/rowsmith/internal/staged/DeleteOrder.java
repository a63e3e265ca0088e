package dev.rowsmith.internal.staged;

import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Family;
import dev.rowsmith.internal.model.ForeignKeyModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Subclasses;
import dev.rowsmith.internal.tree.WriteTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Orders the rows of one delete so that each goes before the rows that it refers to. No foreign key
 * then fails, or cascades, for a row that is to be deleted anyway. It knows the mapped keys.
 */
public final class DeleteOrder {

  /** A foreign key's two sides, by their positions among the columns. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Reference(int[] from, int[] to) {}

  private final List<Node> columns = new ArrayList<>();
  private final List<Reference> references = new ArrayList<>();

  private DeleteOrder() {}

  /** The rows of any other write stay as they are, in one level. */
  public static DeleteOrder of(WriteTree write) {
    DeleteOrder order = new DeleteOrder();
    if (!write.deletes()) {
      return order;
    }
    Source target = write.target();
    TableModel table = target.table();
    Family family = table.family();
    Set<ForeignKeyModel> seen = new HashSet<>();
    for (TableModel member : family == null ? List.of(table) : family.from(table)) {
      for (ForeignKeyModel key : member.foreignKeys()) {
        for (TableModel storage : family == null ? List.of(table) : family.storages()) {
          if (storage.name().equals(key.target()) && seen.add(key)) {
            order.add(target, member, key, storage);
          }
        }
      }
    }
    return order;
  }

  private void add(Source target, TableModel member, ForeignKeyModel key, TableModel storage) {
    List<ColumnModel> referred =
        key.targetColumns().stream()
            .flatMap(name -> target.table().columnFor(storage, name).stream())
            .toList();
    if (referred.size() < key.columns().size()) {
      return;
    }
    List<Node> referring = new ArrayList<>();
    for (String name : key.columns()) {
      referring.add(
          target.table().columnNamed(name).isPresent()
              ? target.ref(name)
              : Subclasses.raise(new Source(member).ref(name), member, target));
    }
    references.add(new Reference(place(referring), place(target.refs(referred))));
  }

  private int[] place(List<Node> nodes) {
    columns.addAll(nodes);
    return IntStream.range(columns.size() - nodes.size(), columns.size()).toArray();
  }

  /** What must be read of each row. It is empty if the table does not refer to itself. */
  public List<Node> columns() {
    return columns;
  }

  /**
   * Cuts the rows into levels that are to be deleted one after another. Rows that refer to each
   * other in a circle come last.
   *
   * @param offset where the values of {@link #columns} start in a row
   */
  public List<List<@Nullable Object[]>> childrenFirst(List<@Nullable Object[]> rows, int offset) {
    if (references.isEmpty()) {
      return List.of(rows);
    }
    int[][] parents = new int[references.size()][];
    int[] children = new int[rows.size()];
    for (int i = 0; i < parents.length; i++) {
      parents[i] = parents(references.get(i), rows, offset);
      IntStream.of(parents[i]).filter(parent -> parent >= 0).forEach(parent -> children[parent]++);
    }
    List<List<@Nullable Object[]>> levels = new ArrayList<>();
    int[] level = IntStream.range(0, rows.size()).filter(r -> children[r] == 0).toArray();
    while (level.length > 0) {
      levels.add(IntStream.of(level).mapToObj(rows::get).toList());
      IntStream.Builder next = IntStream.builder();
      for (int[] parentOf : parents) {
        for (int r : level) {
          if (parentOf[r] >= 0 && --children[parentOf[r]] == 0) {
            next.add(parentOf[r]);
          }
        }
      }
      level = next.build().sorted().toArray();
    }
    levels.add(
        IntStream.range(0, rows.size()).filter(r -> children[r] > 0).mapToObj(rows::get).toList());
    return levels;
  }

  /** For each row, the other row that it refers to, or -1. */
  private static int[] parents(Reference reference, List<@Nullable Object[]> rows, int offset) {
    int[] from = IntStream.of(reference.from).map(position -> position + offset).toArray();
    int[] to = IntStream.of(reference.to).map(position -> position + offset).toArray();
    Map<List<@Nullable Object>, Integer> byKey = new HashMap<>();
    for (int r = 0; r < rows.size(); r++) {
      byKey.put(Cell.key(rows.get(r), to), r);
    }
    int[] parents = new int[rows.size()];
    for (int r = 0; r < parents.length; r++) {
      List<@Nullable Object> key = Cell.key(rows.get(r), from);
      int parent = key.contains(null) ? -1 : byKey.getOrDefault(key, -1);
      parents[r] = parent == r ? -1 : parent;
    }
    return parents;
  }
}
