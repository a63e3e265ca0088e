package dev.rowsmith.expr;

import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.table.NumberColumn;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * An expression that is a number.
 *
 * @param <N> its Java type
 */
public sealed interface NumberExpr<N extends @Nullable Number> extends Expr<N>
    permits NumberColumn, Terms.NumberTerm {
  /** {@code + value} */
  default NumberExpr<N> plus(@NonNull N value) {
    return Terms.number(
        new Node.Arithmetic(Terms.node(this), Node.Operator.PLUS, Terms.operand(this, value)));
  }

  /** {@code + other} */
  default NumberExpr<N> plus(Expr<? extends @Nullable N> other) {
    return Terms.number(
        new Node.Arithmetic(Terms.node(this), Node.Operator.PLUS, Terms.node(other)));
  }

  /** {@code - value} */
  default NumberExpr<N> minus(@NonNull N value) {
    return Terms.number(
        new Node.Arithmetic(Terms.node(this), Node.Operator.MINUS, Terms.operand(this, value)));
  }

  /** {@code - other} */
  default NumberExpr<N> minus(Expr<? extends @Nullable N> other) {
    return Terms.number(
        new Node.Arithmetic(Terms.node(this), Node.Operator.MINUS, Terms.node(other)));
  }

  /** {@code * value} */
  default NumberExpr<N> times(@NonNull N value) {
    return Terms.number(
        new Node.Arithmetic(Terms.node(this), Node.Operator.TIMES, Terms.operand(this, value)));
  }

  /** {@code * other} */
  default NumberExpr<N> times(Expr<? extends @Nullable N> other) {
    return Terms.number(
        new Node.Arithmetic(Terms.node(this), Node.Operator.TIMES, Terms.node(other)));
  }
}
