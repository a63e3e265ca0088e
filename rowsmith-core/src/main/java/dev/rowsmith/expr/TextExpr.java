package dev.rowsmith.expr;

import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.table.TextColumn;
import org.jspecify.annotations.Nullable;

/**
 * An expression that is text.
 *
 * @param <S> {@code String}, nullable or not
 */
public sealed interface TextExpr<S extends @Nullable String> extends Expr<S>
    permits TextColumn, Terms.TextTerm {
  /** This text followed by a value. */
  default TextExpr<S> concat(String value) {
    return Terms.text(new Node.Concat(Terms.node(this), Terms.operand(this, value)));
  }

  /** This text followed by another. It is null if either is. */
  default TextExpr<S> concat(Expr<? extends @Nullable String> other) {
    return Terms.text(new Node.Concat(Terms.node(this), Terms.node(other)));
  }
}
