package dev.rowsmith.internal.api;

import dev.rowsmith.error.DataException;
import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.BuiltInTypes;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.internal.value.Coercions;
import dev.rowsmith.internal.value.Fit;
import dev.rowsmith.internal.value.Likes;
import dev.rowsmith.internal.value.Times;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the user's values into nodes. */
public final class Values {
  private Values() {}

  /**
   * A value for a column, which is fitted to it later. Where a row holds an expression instead,
   * that.
   */
  public static Node forColumn(ColumnModel column, @Nullable Object value) {
    Node expression = Terms.nodeIfAny(value);
    return expression != null ? expression : bind(column.type(), value);
  }

  public static Node.Bind bind(TypeModel<?> type, @Nullable Object value) {
    try {
      Object stored = value == null ? null : type.toStored(value);
      return new Node.Bind(type, stored instanceof byte[] bytes ? bytes.clone() : stored);
    } catch (BadValue e) {
      throw refusal(type, e);
    }
  }

  /** A value for an expression. It need not keep within the type's limits. */
  public static Node.Bind operand(TypeModel<?> type, @Nullable Object value) {
    return ofStored(type, bind(type, value).stored());
  }

  private static Node.Bind ofStored(TypeModel<?> type, @Nullable Object stored) {
    TypeModel<?> free = Types.unlimited(type);
    try {
      if (stored != null && free.kind().hasTimeOfDay()) {
        return time(free, stored);
      }
      Object fitted = stored == null ? null : fitted(free, stored);
      if (fitted instanceof BigDecimal decimal) {
        return new Node.Bind(
            free.withLimits(
                Limits.ofDecimal(Math.max(decimal.precision(), decimal.scale()), decimal.scale())),
            fitted);
      }
      return new Node.Bind(free, fitted);
    } catch (BadValue e) {
      throw refusal(type, e);
    }
  }

  private static Node.Bind time(TypeModel<?> type, Object exact) {
    Object sent = Times.roundsPastLastYear(exact) ? Times.floor(exact) : fitted(type, exact);
    return new Node.Bind(type, sent, sent.equals(exact) ? null : exact);
  }

  /** A value by which to find the row that it was stored in: it is rounded as it was then. */
  public static Node.Bind asStored(Node column, Object value) {
    TypeModel<?> type = column.type();
    Object stored = Objects.requireNonNull(bind(type, value).stored());
    return ofStored(type, Fit.rounded(type, stored));
  }

  private static Object fitted(TypeModel<?> type, Object stored) {
    return type.kind() == Kind.ARRAY
        ? TypeModel.mapElements(stored, element -> element(type.elementType(), element))
        : Fit.to(type.kind(), type.limits()).apply(stored);
  }

  /**
   * A decimal takes its declared scale if it has no more places, since arrays may compare as text.
   */
  private static Object element(TypeModel<?> type, Object stored) {
    Object fitted = fitted(Types.unlimited(type), stored);
    int scale = type.limits().scale();
    return fitted instanceof BigDecimal decimal
            && scale != Limits.NONE
            && decimal.stripTrailingZeros().scale() <= scale
        ? decimal.setScale(scale, RoundingMode.UNNECESSARY)
        : fitted;
  }

  /** A value that has only its class to say how it is stored. */
  public static Node.Bind alone(Object value) {
    return operand(BuiltInTypes.forValue(value), value);
  }

  /** A value that is stored in the same way as an expression. */
  public static Node.Bind beside(Expr<?> expr, @Nullable Object value) {
    return operand(Terms.node(expr).type(), required(expr, value));
  }

  /** As {@link #beside}, for a value of no static type. */
  public static Node.Bind coerced(Node beside, @Nullable Object value) {
    return operand(beside.type(), converted(beside, value));
  }

  /** A value of no static type, as one of an expression's Java type. */
  public static Object converted(Node beside, @Nullable Object value) {
    TypeModel<?> type = beside.type();
    try {
      return type.fromStored(Coercions.toStored(type, required(Terms.plain(beside), value)));
    } catch (BadValue e) {
      throw refusal("The value for " + Terms.plain(beside), e);
    }
  }

  public static Node.Bind divisor(Expr<?> dividend, Number value) {
    Node.Bind divisor = beside(dividend, value);
    if (divisor.stored() instanceof BigDecimal decimal
        ? decimal.signum() == 0
        : value.doubleValue() == 0) {
      throw new IllegalArgumentException("Cannot divide " + dividend + " by zero.");
    }
    return divisor;
  }

  public static Node.Bind pattern(Expr<?> text, String pattern) {
    if (Likes.endsInEscape(required(text, pattern))) {
      throw new IllegalArgumentException(
          "The pattern for "
              + text
              + " ends in a backslash that escapes nothing. Double it, or use escapeLike.");
    }
    return alone(pattern);
  }

  public static <T> T required(Expr<?> beside, @Nullable T value) {
    if (value == null) {
      throw nullOperand("A value used with " + beside);
    }
    return value;
  }

  public static IllegalArgumentException nullOperand(String subject) {
    return new IllegalArgumentException(
        subject
            + " is null, and in SQL no comparison with null is true. To test for null, use isNull() or isNotNull().");
  }

  private static DataException refusal(TypeModel<?> type, BadValue problem) {
    return refusal("A value of type " + type, problem);
  }

  private static DataException refusal(String subject, BadValue problem) {
    return new DataException(
        subject + " " + problem.getMessage() + ".", ErrorDetails.NONE, problem.getCause());
  }
}
