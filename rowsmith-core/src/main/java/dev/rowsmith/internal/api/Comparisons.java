package dev.rowsmith.internal.api;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Keeps the meaning of a comparison with a value that is finer than a database can take: a time
 * with nanoseconds, or a decimal with very many places. The comparison is put in terms of values
 * that every database takes as they are. One that still has a parameter waits until that is bound.
 */
public final class Comparisons {
  /** Each row that leaves a list takes several placeholders, where a long list takes only one. */
  private static final int MOST_ROWS_APART = 100;

  private Comparisons() {}

  /** Whether {@link #exact} applies to an operation. */
  public static boolean compares(Op op) {
    return op.orders() || op == Op.EQUAL || op == Op.NOT_EQUAL || op == Op.SAME || op == Op.IN_LIST;
  }

  /** The comparison itself, or a condition that has its exact meaning. */
  public static Node exact(Node comparison) {
    if (comparison.has(Trait.PARAMETER)) {
      return comparison;
    }
    Node.Apply test = (Node.Apply) comparison;
    return test.is(Op.IN_LIST) ? in(test) : compare(test.op(), test.operand(0), test.operand(1));
  }

  private static Node compare(Op op, Node left, Node right) {
    boolean fineLeft = isTooFine(left, op, right);
    boolean fineRight = isTooFine(right, op, left);
    if (!fineLeft && !fineRight) {
      return Nodes.test(op, left, right);
    }
    if (op.orders() && left.kind().hasTimeOfDay() && fineLeft != fineRight) {
      // The statement keeps its shape, so that an index still serves and a batch has one SQL.
      boolean up = fineRight == (op == Op.LESS || op == Op.GREATER_OR_EQUAL);
      Node fine = fineLeft ? left : right;
      if (!up || !mayGive(fine, TimeBounds::isPastLast)) {
        Node moved = mapValues(fine, value -> TimeBounds.moved(value, up));
        return fineLeft ? Nodes.test(op, moved, right) : Nodes.test(op, left, moved);
      }
    }
    if (fineLeft && left instanceof Node.Apply choice) {
      return perResult(choice, result -> compare(op, result, right));
    }
    if (fineRight && right instanceof Node.Apply choice) {
      return perResult(choice, result -> compare(op, left, result));
    }
    return fineRight
        ? withValue(op, left, (Node.Bind) right)
        : withValue(mirrored(op), right, (Node.Bind) left);
  }

  private static boolean isTooFine(Node side, Op op, Node other) {
    if (side.kind() == Kind.DECIMAL) {
      return mayGive(side, value -> DecimalBounds.isTooFine(value, op, other));
    }
    // Equality takes a time as it would be stored, so that a stored time is found again.
    return side.kind().hasTimeOfDay()
        && mayGive(side, op.orders() ? TimeBounds::isRounded : TimeBounds::cannotBeStored);
  }

  /** Whether an expression is such a value, or passes one on as its result. */
  private static boolean mayGive(Node node, Predicate<Node.Bind> test) {
    if (node instanceof Node.Bind value) {
      return test.test(value);
    }
    List<Node> operands = node.children();
    return IntStream.range(0, operands.size())
        .anyMatch(i -> isResult(node, i) && mayGive(operands.get(i), test));
  }

  private static boolean isResult(Node node, int operand) {
    if (node.is(Op.CASE)) {
      return operand % 2 == 1 || operand == node.children().size() - 1;
    }
    return node.is(Op.COALESCE) || node.is(Op.LABEL);
  }

  private static Node mapValues(Node node, UnaryOperator<Node.Bind> change) {
    if (!(node instanceof Node.Apply apply)) {
      return node instanceof Node.Bind value ? change.apply(value) : node;
    }
    return mapResults(apply, result -> mapValues(result, change));
  }

  private static Node.Apply mapResults(Node.Apply node, UnaryOperator<Node> change) {
    return node.withOperands(
        IntStream.range(0, node.children().size())
            .mapToObj(i -> isResult(node, i) ? change.apply(node.operand(i)) : node.operand(i))
            .toList());
  }

  /** Moves a test inside a choice, so that each result is compared by itself. */
  private static Node perResult(Node.Apply choice, UnaryOperator<Node> test) {
    if (choice.is(Op.CASE)) {
      return Node.Apply.of(Op.CASE, Types.BOOLEAN, mapResults(choice, test).children(), null);
    }
    if (choice.is(Op.LABEL)) {
      return test.apply(choice.operand(0));
    }
    List<Node> operands = new ArrayList<>();
    for (int i = 0; i < choice.children().size(); i++) {
      if (i < choice.children().size() - 1) {
        operands.add(Nodes.test(Op.NOT, Nodes.test(Op.IS_NULL, choice.operand(i))));
      }
      operands.add(test.apply(choice.operand(i)));
    }
    return Node.Apply.of(Op.CASE, Types.BOOLEAN, operands, null);
  }

  private static Node withValue(Op op, Node left, Node.Bind value) {
    return switch (op) {
      case NOT_EQUAL -> Nodes.test(Op.NOT, withValue(Op.EQUAL, left, value));
      case SAME ->
          Nodes.and(
              Nodes.test(Op.NOT, Nodes.test(Op.IS_NULL, left)), withValue(Op.EQUAL, left, value));
      // For an equality, MariaDB rounds the value to the column's scale to look it up in an index.
      case EQUAL ->
          Nodes.and(
              withValue(Op.GREATER_OR_EQUAL, left, value),
              withValue(Op.LESS_OR_EQUAL, left, value));
      default ->
          value.kind() == Kind.DECIMAL
              ? DecimalBounds.order(op, left, value)
              : TimeBounds.order(op, left, value);
    };
  }

  private static Op mirrored(Op op) {
    return switch (op) {
      case LESS -> Op.GREATER;
      case LESS_OR_EQUAL -> Op.GREATER_OR_EQUAL;
      case GREATER -> Op.LESS;
      case GREATER_OR_EQUAL -> Op.LESS_OR_EQUAL;
      default -> op;
    };
  }

  /** The rows that are too fine leave the list. */
  private static Node in(Node.Apply in) {
    List<Node> tested = Nodes.fields(in.operand(0));
    if (tested.stream()
        .noneMatch(node -> node.kind() == Kind.DECIMAL || node.kind().hasTimeOfDay())) {
      return in;
    }
    List<Node> listed = new ArrayList<>();
    Map<Integer, List<Node>> byLongField = new TreeMap<>();
    for (Node row : in.children().subList(1, in.children().size())) {
      List<Node> values = Nodes.fields(row);
      if (isTooFine(tested, values)) {
        byLongField
            .computeIfAbsent(DecimalBounds.firstLong(values), unused -> new ArrayList<>())
            .add(row);
      } else {
        listed.add(row);
      }
    }
    if (byLongField.isEmpty()) {
      return in;
    }
    List<Node> tests = new ArrayList<>();
    byLongField.forEach(
        (field, rows) -> {
          if (rows.size() <= MOST_ROWS_APART) {
            rows.forEach(row -> tests.add(equal(tested, Nodes.fields(row))));
          } else if (field >= 0) {
            tests.add(Nodes.and(DecimalBounds.isLong(tested.get(field)), among(in, rows)));
          } else {
            // These reach the database whole, and it rounds none in a list of several.
            listed.addAll(rows);
          }
        });
    return Nodes.junction(Op.OR, listed.isEmpty() ? tests : Lists.append(tests, among(in, listed)));
  }

  private static Node among(Node.Apply in, List<Node> rows) {
    return in.withOperands(Lists.concat(List.of(in.operand(0)), rows));
  }

  private static boolean isTooFine(List<Node> left, List<Node> right) {
    for (int i = 0; i < left.size(); i++) {
      if (isTooFine(left.get(i), Op.EQUAL, right.get(i))
          || isTooFine(right.get(i), Op.EQUAL, left.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** True where each expression equals the one at its position in the other list. */
  static Node equal(List<Node> left, List<Node> right) {
    return Nodes.junction(
        Op.AND,
        IntStream.range(0, left.size())
            .mapToObj(i -> exact(Nodes.test(Op.EQUAL, left.get(i), right.get(i))))
            .toList());
  }
}
