package dev.rowsmith.internal.api;

import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.Tree;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds an expression among the columns that a query selects.
 *
 * <p>Equal expressions need not be one column: in a union, each has other values in the later
 * selects. So the very object that was selected is looked for first, then an equal one, and then
 * one that differs only by its label. If that still leaves columns which may differ, it refuses.
 *
 * @param selected the expressions as the user gave them, before any parameter was bound
 * @param query null for the rows that the step of a recursive CTE is given
 * @param owner the query, in the words of a message
 */
public record SelectedColumns(List<Node> selected, @Nullable Tree query, String owner) {
  /** Also finds what was selected by a CTE that the query reads. It throws if there is none. */
  public int position(Node wanted) {
    for (SelectedColumns level : levels()) {
      int position = level.find(wanted);
      if (position >= 0) {
        return position;
      }
    }
    throw notSelected(wanted);
  }

  public IllegalArgumentException notSelected(Node wanted) {
    return new IllegalArgumentException(
        Terms.describe(wanted)
            + " is not among what "
            + owner
            + " selects: "
            + selected.stream().map(Terms::describe).toList()
            + ".");
  }

  /** These columns, and then the same ones as each CTE that they come through selected them. */
  List<SelectedColumns> levels() {
    List<Node> origins = selected.stream().map(SelectedColumns::origin).toList();
    return origins.equals(selected)
        ? List.of(this)
        : Lists.concat(List.of(this), new SelectedColumns(origins, query, owner).levels());
  }

  private static Node origin(Node node) {
    return node instanceof Node.Output output && output.source().cte().body() != null
        ? SetTree.first(output.source().cte().body()).outputs().get(output.position())
        : node;
  }

  /** The position of the expression, or -1. */
  int find(Node wanted) {
    Node bare = Nodes.unlabelled(wanted);
    int position = only(wanted, node -> isSameObject(node, wanted));
    position = position >= 0 ? position : only(wanted, wanted::equals);
    position = position >= 0 ? position : findSameObject(bare);
    return position >= 0 ? position : only(wanted, node -> Nodes.unlabelled(node).equals(bare));
  }

  /** The position at which this very object was selected, under any label, or -1. */
  int findSameObject(Node wanted) {
    return only(wanted, node -> isSameObject(Nodes.unlabelled(node), wanted));
  }

  @SuppressWarnings("ReferenceEquality")
  static boolean isSameObject(Node one, Node other) {
    return one == other;
  }

  private int only(Node wanted, Predicate<Node> matches) {
    int[] found =
        IntStream.range(0, selected.size()).filter(i -> matches.test(selected.get(i))).toArray();
    if (IntStream.of(found).anyMatch(i -> !holdTheSame(query, found[0], i))) {
      throw ambiguous(wanted, owner);
    }
    return found.length == 0 ? -1 : found[0];
  }

  static IllegalArgumentException ambiguous(Node wanted, String owner) {
    return new IllegalArgumentException(
        "It is unclear which column is meant: "
            + owner
            + " selects "
            + Terms.describe(wanted)
            + " more than once. Give each a label with as(...), and use the labelled expression.");
  }

  /** Whether two of a query's columns have the same value in every row. */
  private static boolean holdTheSame(@Nullable Tree query, int one, int other) {
    if (one == other || query == null || query instanceof RawTree) {
      return one == other;
    }
    if (query instanceof SetTree set) {
      return set.parts().stream().allMatch(part -> holdTheSame(part, one, other));
    }
    Node first = Nodes.unlabelled(query.outputs().get(one));
    Node second = Nodes.unlabelled(query.outputs().get(other));
    return first.equals(second)
        || (first instanceof Node.Output left
            && second instanceof Node.Output right
            && left.source().equals(right.source())
            && holdTheSame(left.source().cte().body(), left.position(), right.position()));
  }
}
