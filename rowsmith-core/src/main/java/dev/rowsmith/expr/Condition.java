package dev.rowsmith.expr;

import dev.rowsmith.internal.api.Conditions;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.tree.Op;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression that is true, false or, where a null is compared, unknown. */
public sealed interface Condition extends Expr<Boolean> permits Terms.ConditionTerm {
  /** {@code this AND other} */
  default Condition and(Expr<? extends @Nullable Boolean> other) {
    return Conditions.junction(Op.AND, List.of(this, other));
  }

  /** {@code this OR other} */
  default Condition or(Expr<? extends @Nullable Boolean> other) {
    return Conditions.junction(Op.OR, List.of(this, other));
  }

  /** {@code NOT this} */
  default Condition not() {
    return Conditions.test(Op.NOT, Terms.node(this));
  }
}
