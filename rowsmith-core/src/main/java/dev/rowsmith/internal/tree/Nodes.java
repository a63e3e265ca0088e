package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Questions about whole expressions. */
public final class Nodes {
  private Nodes() {}

  /** The tables whose columns the expressions use, in order of first use. */
  public static Set<Source> sources(List<Node> nodes) {
    Set<Source> sources = new LinkedHashSet<>();
    Deque<Node> open = new ArrayDeque<>(nodes);
    while (!open.isEmpty()) {
      Node node = open.removeFirst();
      if (node instanceof Node.ColumnRef ref) {
        sources.add(ref.source());
      }
      open.addAll(node.children());
    }
    return sources;
  }

  /** The column that an expression is, under any label; null if it is anything else. */
  public static @Nullable ColumnModel asColumn(Node node) {
    if (node instanceof Node.Labelled labelled) {
      return asColumn(labelled.node());
    }
    return node instanceof Node.ColumnRef ref ? ref.column() : null;
  }
}
