package dev.rowsmith.expr;

import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** An expression that is true, false or, where a null is compared, unknown. */
public sealed interface Condition extends Expr<Boolean> permits Terms.ConditionTerm {
  /** {@code this AND other} */
  default Condition and(Expr<? extends @Nullable Boolean> other) {
    return Terms.condition(Node.Junction.and(Terms.node(this), Terms.node(other)));
  }

  /** {@code this OR other} */
  default Condition or(Expr<? extends @Nullable Boolean> other) {
    return Terms.condition(Node.Junction.or(Terms.node(this), Terms.node(other)));
  }

  /** {@code NOT this} */
  default Condition not() {
    return Terms.condition(new Node.Not(Terms.node(this)));
  }
}
