package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.RawWords;
import dev.rowsmith.internal.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Orders assignments that are made one after another, so that each sees the row as it was. */
public final class AssignmentOrder {
  private AssignmentOrder() {}

  /** Each column is set after all that read it. Null if there is no such order, as for a swap. */
  public static @Nullable List<Assignment> of(List<Assignment> assignments) {
    List<Assignment> waiting = new ArrayList<>(assignments);
    List<Assignment> ordered = new ArrayList<>(assignments.size());
    while (!waiting.isEmpty()) {
      Assignment next =
          waiting.stream().filter(set -> !isRead(set.column(), waiting)).findFirst().orElse(null);
      if (next == null) {
        return null;
      }
      waiting.remove(next);
      ordered.add(next);
    }
    return ordered;
  }

  /** Whether any reads a column that another sets. */
  static boolean matters(List<Assignment> assignments) {
    return assignments.stream().anyMatch(set -> isRead(set.column(), assignments));
  }

  /** Whether an assignment to another column may read this one. */
  public static boolean isRead(Node.ColumnRef column, List<Assignment> assignments) {
    for (Assignment set : assignments) {
      if (!set.column().equals(column) && reads(set.value(), column)) {
        return true;
      }
    }
    return false;
  }

  private static boolean reads(Node node, Node.ColumnRef column) {
    if (node instanceof Node.Subquery query) {
      return reads(query.tree(), column);
    }
    return node.equals(column)
        || (node.is(Op.RAW) && RawWords.mentions((Node.Apply) node, column.name()))
        || node.children().stream().anyMatch(child -> reads(child, column));
  }

  private static boolean reads(Tree query, Node.ColumnRef column) {
    return query.nodes().stream().anyMatch(node -> reads(node, column))
        || query.parts().stream().anyMatch(part -> reads(part, column));
  }
}
