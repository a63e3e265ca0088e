package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.tree.Node;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Builds conditions. */
public final class Conditions {
  private Conditions() {}

  public static Condition compareValue(
      Expr<?> left, Node.Comparator comparator, @Nullable Object value) {
    return Terms.condition(
        new Node.Comparison(Terms.node(left), comparator, Terms.operand(left, value)));
  }

  public static Condition compare(Expr<?> left, Node.Comparator comparator, Expr<?> right) {
    return Terms.condition(new Node.Comparison(Terms.node(left), comparator, Terms.node(right)));
  }

  public static Condition in(Expr<?> left, Collection<?> values) {
    return Terms.condition(
        new Node.InList(
            Terms.node(left), values.stream().map(value -> Terms.operand(left, value)).toList()));
  }
}
