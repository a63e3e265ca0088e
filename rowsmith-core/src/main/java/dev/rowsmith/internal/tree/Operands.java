package dev.rowsmith.internal.tree;

import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.RandomAccess;

/**
 * The operands of a chain of ANDs or ORs. Lists are joined in constant time, and are copied into
 * one only when they are first read. So a chain that is built in a loop takes linear time.
 */
final class Operands extends AbstractList<Node> implements RandomAccess {
  private sealed interface Content {}

  private record Joined(List<List<Node>> lists) implements Content {}

  private record Flat(List<Node> nodes) implements Content {}

  private final int size;
  private final Extent extent;
  private volatile Content content;

  /** None of the lists may change afterwards. */
  Operands(List<List<Node>> lists) {
    int count = 0;
    Extent all = Extent.NOTHING;
    for (List<Node> list : lists) {
      count += list.size();
      all = all.and(Extent.of(list));
    }
    this.size = count;
    this.extent = all;
    this.content = new Joined(lists);
  }

  Extent extent() {
    return extent;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Node get(int index) {
    return (content instanceof Flat flat ? flat.nodes() : flatten()).get(index);
  }

  private List<Node> flatten() {
    List<Node> nodes = new ArrayList<>(size);
    Deque<List<Node>> due = new ArrayDeque<>(List.of(this));
    while (!due.isEmpty()) {
      List<Node> next = due.pop();
      Content found = next instanceof Operands inner ? inner.content : new Flat(next);
      if (found instanceof Flat flat) {
        nodes.addAll(flat.nodes());
      } else {
        List<List<Node>> lists = ((Joined) found).lists();
        for (int i = lists.size() - 1; i >= 0; i--) {
          if (!lists.get(i).isEmpty()) {
            due.push(lists.get(i));
          }
        }
      }
    }
    content = new Flat(nodes);
    return nodes;
  }
}
