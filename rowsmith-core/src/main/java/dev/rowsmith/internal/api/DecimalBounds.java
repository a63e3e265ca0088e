package dev.rowsmith.internal.api;

import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Types;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;

/**
 * Compares with a decimal that MariaDB and MySQL cannot hold, and would cut short. They hold the
 * two decimals on either side of it, and those decide for all that they store. The decimal itself
 * decides only between the two, where the other databases may have values.
 */
final class DecimalBounds {
  private static final int MOST_DIGITS = 65;
  private static final int MOST_PLACES = 30;
  private static final BigDecimal GREATEST = new BigDecimal("9".repeat(MOST_DIGITS));

  private DecimalBounds() {}

  /** Whether a database may round the value, if it is plainly compared with an expression. */
  static boolean isTooFine(Node.Bind value, Op op, Node other) {
    return value.stored() instanceof BigDecimal decimal
        && (!isHeld(decimal)
            || (!op.orders()
                && other instanceof Node.ColumnRef
                && hasMorePlaces(decimal, other.type().limits().scale())));
  }

  /** The position of the first value that has more places than MariaDB keeps; -1 if none has. */
  static int firstLong(List<Node> values) {
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i) instanceof Node.Bind value
          && value.stored() instanceof BigDecimal decimal
          && hasMorePlaces(decimal, MOST_PLACES)) {
        return i;
      }
    }
    return -1;
  }

  /** True where an expression has that many places, as it must to equal such a value. */
  static Node isLong(Node decimal) {
    return Nodes.test(
        Op.NOT_EQUAL,
        decimal,
        Node.Apply.of(Op.CAST, Types.scaled(Types.DECIMAL, MOST_PLACES), decimal));
  }

  /** Asks which comes first of an expression and a decimal. */
  static Node order(Op op, Node left, Node.Bind value) {
    BigDecimal decimal = (BigDecimal) Objects.requireNonNull(value.stored());
    boolean less = op == Op.LESS || op == Op.LESS_OR_EQUAL;
    if (left instanceof Node.Bind other && other.stored() instanceof BigDecimal first) {
      int order = first.compareTo(decimal);
      return constant(
          order == 0 ? op == Op.LESS_OR_EQUAL || op == Op.GREATER_OR_EQUAL : (order < 0) == less);
    }
    Node plain = Nodes.test(op, left, value);
    if (isHeld(decimal)) {
      return plain;
    }
    BigDecimal below = decimal.setScale(places(decimal), RoundingMode.FLOOR).min(GREATEST);
    BigDecimal above =
        decimal.setScale(places(decimal), RoundingMode.CEILING).max(GREATEST.negate());
    Node possibly = less ? test(left, Op.LESS, above, true) : test(left, Op.GREATER, below, true);
    Node surely =
        less
            ? test(left, Op.LESS_OR_EQUAL, below, false)
            : test(left, Op.GREATER_OR_EQUAL, above, false);
    return Nodes.and(possibly, Nodes.junction(Op.OR, List.of(surely, plain)));
  }

  /** Past the greatest decimal there is a neighbour on only one side. */
  private static Node test(Node left, Op op, BigDecimal neighbour, boolean withoutNeighbour) {
    return neighbour.abs().compareTo(GREATEST) > 0
        ? constant(withoutNeighbour)
        : Nodes.test(op, left, Values.operand(Types.DECIMAL, neighbour));
  }

  private static Node constant(boolean holds) {
    return Nodes.junction(holds ? Op.AND : Op.OR, List.of());
  }

  private static boolean isHeld(BigDecimal decimal) {
    return wholeDigits(decimal) <= MOST_DIGITS && !hasMorePlaces(decimal, places(decimal));
  }

  /** How many places there is room for beside the decimal's whole digits. */
  private static int places(BigDecimal decimal) {
    return Math.max(0, Math.min(MOST_PLACES, MOST_DIGITS - wholeDigits(decimal)));
  }

  private static int wholeDigits(BigDecimal decimal) {
    return decimal.precision() - decimal.scale();
  }

  private static boolean hasMorePlaces(BigDecimal decimal, int places) {
    return decimal.scale() > places && decimal.stripTrailingZeros().scale() > places;
  }
}
