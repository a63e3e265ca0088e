package dev.rowsmith.internal.api;

import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.value.Times;
import java.util.List;
import java.util.Objects;

/**
 * Compares with a time that lies between two microseconds. No stored time lies there, so one of the
 * two can take its place.
 */
final class TimeBounds {
  private TimeBounds() {}

  static boolean isRounded(Node.Bind time) {
    return time.unrounded() != null;
  }

  /** Whether no later microsecond can be sent. */
  static boolean isPastLast(Node.Bind time) {
    return isRounded(time) && Times.ceiling(exact(time)) == null;
  }

  static boolean cannotBeStored(Node.Bind time) {
    return isRounded(time) && Times.roundsPastLastYear(exact(time));
  }

  /** The microsecond after a time, or the one before it. A whole microsecond stays as it is. */
  static Node.Bind moved(Node.Bind time, boolean up) {
    return isRounded(time)
        ? new Node.Bind(
            time.type(),
            up ? Objects.requireNonNull(Times.ceiling(exact(time))) : Times.floor(exact(time)))
        : time;
  }

  /** Asks which comes first of an expression and a rounded time. */
  static Node order(Op op, Node left, Node.Bind time) {
    boolean less = op == Op.LESS || op == Op.LESS_OR_EQUAL;
    if (left instanceof Node.Bind other && isRounded(other)) {
      int order = Unchecked.<Comparable<Object>>cast(exact(other)).compareTo(exact(time));
      boolean holds =
          order == 0 ? op == Op.LESS_OR_EQUAL || op == Op.GREATER_OR_EQUAL : (order < 0) == less;
      return Nodes.junction(holds ? Op.AND : Op.OR, List.of());
    }
    return Nodes.test(less ? Op.LESS_OR_EQUAL : Op.GREATER, left, moved(time, /* up= */ false));
  }

  private static Object exact(Node.Bind time) {
    return Objects.requireNonNull(time.unrounded());
  }
}
