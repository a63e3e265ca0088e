package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.TableModel;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a statement's conditions say about how many rows it can meet. */
public final class Keys {
  private Keys() {}

  /** A key by which every row can be found again; null if the table has none. */
  public static @Nullable KeyModel identifying(TableModel table) {
    for (KeyModel key : table.keys()) {
      if (key.columns().stream().noneMatch(ColumnModel::nullable)) {
        return key;
      }
    }
    return null;
  }

  /**
   * Whether the conditions leave at most one row of each of these, given one row of everything
   * else.
   */
  public static boolean pinned(List<From> tables, List<Node> conditions) {
    Set<From> open = new HashSet<>(tables);
    boolean progress = true;
    while (progress && !open.isEmpty()) {
      progress = false;
      for (From from : tables) {
        if (open.contains(from)
            && keysOf(from).stream()
                .anyMatch(
                    key ->
                        key.stream()
                            .allMatch(column -> equated(column, conditions, open) != null))) {
          open.remove(from);
          progress = true;
        }
      }
    }
    return open.isEmpty();
  }

  /**
   * What a condition sets a column equal to, without using any of some tables; null if none does.
   */
  public static @Nullable Node equated(Node column, List<Node> conditions, Set<From> without) {
    for (Node condition : conditions) {
      int side = condition.is(Op.EQUAL) ? condition.children().indexOf(column) : -1;
      Node other = side < 0 ? null : condition.children().get(1 - side);
      if (other != null
          && !other.has(Trait.RAW)
          && Collections.disjoint(Nodes.reach(List.of(other)), without)) {
        return other;
      }
    }
    return null;
  }

  private static List<List<Node>> keysOf(From from) {
    if (from instanceof Source source) {
      return source.table().keys().stream().map(key -> source.refs(key.columns())).toList();
    }
    CteUse use = (CteUse) from;
    if (use.cte().body() instanceof SelectTree select && select.aggregates()) {
      List<Node> selected = select.outputs().stream().map(Nodes::unlabelled).toList();
      if (selected.containsAll(select.grouping().keys())) {
        return List.of(
            select.grouping().keys().stream()
                .<Node>map(key -> new Node.Output(use, selected.indexOf(key)))
                .toList());
      }
    }
    return List.of();
  }
}
