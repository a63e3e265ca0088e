package dev.rowsmith.expr;

import dev.rowsmith.internal.api.Conditions;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.SortKey;
import dev.rowsmith.table.Column;
import java.util.Collection;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * An SQL expression. It is immutable. Values that are given to its methods are bound, never written
 * into the SQL, and must not be null: in SQL nothing equals null, so use {@link #isNull()}.
 *
 * @param <T> its Java type
 */
public sealed interface Expr<T extends @Nullable Object> extends Selectable<T>, Sortable
    permits Column, NumberExpr, TextExpr, Condition, Terms.PlainTerm {

  /** {@code = value} */
  default Condition eq(@NonNull T value) {
    return Conditions.compareValue(this, Node.Comparator.EQUAL, value);
  }

  /** {@code = other} */
  default Condition eq(Expr<? extends @Nullable T> other) {
    return Conditions.compare(this, Node.Comparator.EQUAL, other);
  }

  /** {@code <> value} */
  default Condition ne(@NonNull T value) {
    return Conditions.compareValue(this, Node.Comparator.NOT_EQUAL, value);
  }

  /** {@code <> other} */
  default Condition ne(Expr<? extends @Nullable T> other) {
    return Conditions.compare(this, Node.Comparator.NOT_EQUAL, other);
  }

  /** {@code < value} */
  default Condition lt(@NonNull T value) {
    return Conditions.compareValue(this, Node.Comparator.LESS, value);
  }

  /** {@code < other} */
  default Condition lt(Expr<? extends @Nullable T> other) {
    return Conditions.compare(this, Node.Comparator.LESS, other);
  }

  /** {@code <= value} */
  default Condition le(@NonNull T value) {
    return Conditions.compareValue(this, Node.Comparator.LESS_OR_EQUAL, value);
  }

  /** {@code <= other} */
  default Condition le(Expr<? extends @Nullable T> other) {
    return Conditions.compare(this, Node.Comparator.LESS_OR_EQUAL, other);
  }

  /** {@code > value} */
  default Condition gt(@NonNull T value) {
    return Conditions.compareValue(this, Node.Comparator.GREATER, value);
  }

  /** {@code > other} */
  default Condition gt(Expr<? extends @Nullable T> other) {
    return Conditions.compare(this, Node.Comparator.GREATER, other);
  }

  /** {@code >= value} */
  default Condition ge(@NonNull T value) {
    return Conditions.compareValue(this, Node.Comparator.GREATER_OR_EQUAL, value);
  }

  /** {@code >= other} */
  default Condition ge(Expr<? extends @Nullable T> other) {
    return Conditions.compare(this, Node.Comparator.GREATER_OR_EQUAL, other);
  }

  /** {@code IN (values)}. With no values it is false. */
  default Condition in(Collection<? extends @NonNull T> values) {
    return Conditions.in(this, values);
  }

  /** {@code NOT IN (values)}. With no values it is true. */
  default Condition notIn(Collection<? extends @NonNull T> values) {
    return in(values).not();
  }

  /** {@code IS NULL} */
  default Condition isNull() {
    return Terms.condition(new Node.IsNull(Terms.node(this)));
  }

  /** {@code IS NOT NULL} */
  default Condition isNotNull() {
    return isNull().not();
  }

  /**
   * Sorts from low to high. Nulls come last, on every database, unless the ordering says otherwise.
   */
  default Ordering asc() {
    return new SortKey(Terms.node(this), /* descending= */ false, /* nullsBefore= */ false);
  }

  /**
   * Sorts from high to low. Nulls come first, on every database, unless the ordering says
   * otherwise.
   */
  default Ordering desc() {
    return new SortKey(Terms.node(this), /* descending= */ true, /* nullsBefore= */ true);
  }

  /** Gives the expression a label, by which a {@link Tuple} finds it. */
  default Expr<T> as(String label) {
    return Terms.plain(new Node.Labelled(Terms.node(this), label));
  }
}
