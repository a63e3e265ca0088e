package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.statement.Read;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds conditions. */
public final class Conditions {
  private Conditions() {}

  public static Condition test(Op op, Node... operands) {
    return Terms.condition(Nodes.test(op, operands));
  }

  public static Condition junction(Op op, Collection<? extends Expr<?>> conditions) {
    return Terms.condition(Nodes.junction(op, conditions.stream().map(Terms::node).toList()));
  }

  public static Condition compareValue(Expr<?> left, Op op, @Nullable Object value) {
    return compare(Terms.node(left), op, Values.beside(left, value));
  }

  public static Condition compare(Expr<?> left, Op op, @Nullable Expr<?> right) {
    return compare(Terms.node(left), op, Terms.node(Values.required(left, right)));
  }

  private static Condition compare(Node left, Op op, Node right) {
    Types.requireAlike(left, right);
    return Terms.condition(
        Comparisons.exact(Nodes.test(op, op.orders() ? Operations.ordered(left) : left, right)));
  }

  public static Condition like(Expr<?> text, Op op, Node pattern) {
    return test(op, Operations.plain(Terms.node(text), "matched"), pattern);
  }

  public static Condition in(Expr<?> left, Collection<?> values) {
    return in(
        List.of(Terms.node(left)),
        values.stream().<Node>map(value -> Values.beside(left, value)).toList());
  }

  static Condition inRows(List<Node> left, Collection<? extends List<?>> rows) {
    List<Node> values = new ArrayList<>(rows.size());
    for (List<?> row : rows) {
      if (row.size() != left.size()) {
        throw new IllegalArgumentException(
            "The list at position "
                + values.size()
                + " has "
                + row.size()
                + " values for "
                + left.size()
                + " expressions.");
      }
      values.add(
          Nodes.row(
              IntStream.range(0, left.size())
                  .<Node>mapToObj(i -> Values.coerced(left.get(i), row.get(i)))
                  .toList()));
    }
    return in(left, values);
  }

  private static Condition in(List<Node> left, List<Node> values) {
    if (left.stream().anyMatch(node -> node.kind() == Kind.JSON || node.kind() == Kind.ARRAY)) {
      // Documents are compared by a function, and a list of arrays cannot be packed into an array.
      return Terms.condition(
          Nodes.junction(
              Op.OR,
              values.stream().map(row -> Comparisons.equal(left, Nodes.fields(row))).toList()));
    }
    return Terms.condition(
        Comparisons.exact(
            Node.Apply.of(
                Op.IN_LIST, Types.BOOLEAN, Lists.concat(List.of(Nodes.row(left)), values), null)));
  }

  public static Condition in(List<Node> left, Read<?> query) {
    Node.Subquery rows = Operations.subquery(query);
    List<Node> outputs = rows.tree().outputs();
    if (outputs.size() != left.size()) {
      throw new IllegalArgumentException(
          "The sub-query gives "
              + outputs.size()
              + " columns for "
              + left.size()
              + " expressions.");
    }
    for (int i = 0; i < left.size(); i++) {
      Types.requireAlike(left.get(i), outputs.get(i));
    }
    return test(Op.IN_QUERY, Nodes.row(left), rows);
  }
}
