package dev.rowsmith.expr;

import dev.rowsmith.internal.api.Conditions;
import dev.rowsmith.internal.api.Operations;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.internal.value.Likes;
import dev.rowsmith.table.TextColumn;
import org.jspecify.annotations.NonNull;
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
    return Terms.text(Operations.concat(this, Values.beside(this, value)));
  }

  /** This text followed by another. It is null if either is. */
  default TextExpr<S> concat(Expr<? extends @Nullable String> other) {
    return Terms.text(Operations.concat(this, Terms.node(other)));
  }

  /**
   * Matches a pattern, in which case counts. {@code %} is any text, {@code _} any one character,
   * and a backslash makes the next character stand for itself.
   */
  default Condition like(String pattern) {
    return Conditions.like(this, Op.LIKE, Values.pattern(this, pattern));
  }

  /** As {@link #like(String)}, with the pattern in an expression. */
  default Condition like(Expr<? extends @Nullable String> pattern) {
    return Conditions.like(this, Op.LIKE, Terms.node(pattern));
  }

  /** As {@link #like(String)}, ignoring case. */
  default Condition ilike(String pattern) {
    return Conditions.like(this, Op.ILIKE, Values.pattern(this, pattern));
  }

  /** As {@link #like(Expr)}, ignoring case. */
  default Condition ilike(Expr<? extends @Nullable String> pattern) {
    return Conditions.like(this, Op.ILIKE, Terms.node(pattern));
  }

  /** True if the text starts with exactly these characters. */
  default Condition startsWith(String text) {
    return like(Likes.escape(Values.required(this, text)) + "%");
  }

  /** True if the text ends with exactly these characters. */
  default Condition endsWith(String text) {
    return like("%" + Likes.escape(Values.required(this, text)));
  }

  /** True if the text has exactly these characters in it. */
  default Condition contains(String text) {
    return like("%" + Likes.escape(Values.required(this, text)) + "%");
  }

  /** The text in lower case. */
  default TextExpr<S> lower() {
    return Terms.text(Operations.onText(Op.LOWER, Types.TEXT, this));
  }

  /** The text in upper case. */
  default TextExpr<S> upper() {
    return Terms.text(Operations.onText(Op.UPPER, Types.TEXT, this));
  }

  /** The number of characters (code points). */
  default NumberExpr<@Nullable Integer> length() {
    return Terms.number(Operations.onText(Op.LENGTH, Types.INT, this));
  }

  @Override
  default TextExpr<@NonNull S> coalesce(@NonNull S value) {
    return Terms.text(Operations.coalesce(this, Values.beside(this, value)));
  }

  @Override
  default TextExpr<S> coalesce(Expr<? extends S> other) {
    return Terms.text(Operations.coalesce(this, Terms.node(other)));
  }

  @Override
  default TextExpr<S> as(String label) {
    return Terms.text(Operations.label(this, label));
  }
}
