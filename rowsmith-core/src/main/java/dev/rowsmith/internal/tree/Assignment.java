package dev.rowsmith.internal.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column and its new value. */
public record Assignment(Node.ColumnRef column, Node value) {
  /** Whether the database works its value out from an expression. */
  public boolean isComputed() {
    return !(value instanceof Node.Bind || value.is(Op.DEFAULT));
  }

  /** Adds an assignment at the end, and drops any earlier one to its column. */
  public static List<Assignment> put(List<Assignment> assignments, Assignment added) {
    List<Assignment> all = new ArrayList<>(assignments.size() + 1);
    for (Assignment earlier : assignments) {
      if (!earlier.column.equals(added.column)) {
        all.add(earlier);
      }
    }
    all.add(added);
    return Collections.unmodifiableList(all);
  }

  /** The value that a column is given; null if it is not set. */
  public static @Nullable Node valueOf(List<Assignment> assignments, Node column) {
    for (Assignment set : assignments) {
      if (set.column.equals(column)) {
        return set.value;
      }
    }
    return null;
  }

  static List<Assignment> map(List<Assignment> assignments, Rewriter rewriter) {
    return assignments.stream()
        .map(set -> new Assignment(rewriter.column(set.column), rewriter.node(set.value)))
        .toList();
  }
}
