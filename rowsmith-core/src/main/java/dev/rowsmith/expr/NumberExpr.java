package dev.rowsmith.expr;

import dev.rowsmith.internal.api.Operations;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.table.NumberColumn;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * An expression that is a number. Whole numbers are computed in 64 bits, decimals exactly, and
 * floats as doubles.
 *
 * @param <N> its Java type
 */
public sealed interface NumberExpr<N extends @Nullable Number> extends Expr<N>
    permits NumberColumn, Terms.NumberTerm {
  /** {@code + value} */
  default NumberExpr<N> plus(@NonNull N value) {
    return Operations.arithmetic(Op.PLUS, this, Values.beside(this, value));
  }

  /** {@code + other} */
  default NumberExpr<N> plus(Expr<? extends @Nullable N> other) {
    return Operations.arithmetic(Op.PLUS, this, Terms.node(other));
  }

  /** {@code - value} */
  default NumberExpr<N> minus(@NonNull N value) {
    return Operations.arithmetic(Op.MINUS, this, Values.beside(this, value));
  }

  /** {@code - other} */
  default NumberExpr<N> minus(Expr<? extends @Nullable N> other) {
    return Operations.arithmetic(Op.MINUS, this, Terms.node(other));
  }

  /** {@code * value} */
  default NumberExpr<N> times(@NonNull N value) {
    return Operations.arithmetic(Op.TIMES, this, Values.beside(this, value));
  }

  /** {@code * other} */
  default NumberExpr<N> times(Expr<? extends @Nullable N> other) {
    return Operations.arithmetic(Op.TIMES, this, Terms.node(other));
  }

  /**
   * Divides by a value other than zero. Whole numbers divide as in Java, and decimals to 16 places,
   * half up.
   */
  default NumberExpr<N> dividedBy(@NonNull N value) {
    return Operations.arithmetic(Op.DIVIDE, this, Values.divisor(this, value));
  }

  /** Divides by an expression. Where that is zero, the result is null. */
  default NumberExpr<@Nullable N> dividedBy(Expr<? extends @Nullable N> other) {
    return Operations.arithmetic(Op.DIVIDE, this, Terms.node(other));
  }

  /** The remainder of a whole number or a decimal, with this number's sign, as in Java. */
  default NumberExpr<N> mod(@NonNull N value) {
    return Operations.arithmetic(Op.MODULO, this, Values.divisor(this, value));
  }

  /** The remainder after dividing by an expression. Where that is zero, the result is null. */
  default NumberExpr<@Nullable N> mod(Expr<? extends @Nullable N> other) {
    return Operations.arithmetic(Op.MODULO, this, Terms.node(other));
  }

  /** The number with the other sign. */
  default NumberExpr<N> negate() {
    return Operations.arithmetic(Op.NEGATE, this);
  }

  /** The number without its sign. */
  default NumberExpr<N> abs() {
    return Operations.arithmetic(Op.ABS, this);
  }

  @Override
  default NumberExpr<@NonNull N> coalesce(@NonNull N value) {
    return Terms.number(Operations.coalesce(this, Values.beside(this, value)));
  }

  @Override
  default NumberExpr<N> coalesce(Expr<? extends N> other) {
    return Terms.number(Operations.coalesce(this, Terms.node(other)));
  }

  @Override
  default NumberExpr<N> as(String label) {
    return Terms.number(Operations.label(this, label));
  }
}
