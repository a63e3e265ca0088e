package dev.rowsmith.internal.api;

import dev.rowsmith.error.DataException;
import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.NumberExpr;
import dev.rowsmith.expr.TextExpr;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.NumberColumn;
import dev.rowsmith.table.Table;
import dev.rowsmith.table.TextColumn;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Wraps tree nodes in the public, typed interfaces, and unwraps them. */
public final class Terms {
  private Terms() {}

  /** A node with a public face. */
  abstract static class Term {
    final Node node;

    Term(Node node) {
      this.node = node;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
      return other instanceof Term term && node.equals(term.node);
    }

    @Override
    public final int hashCode() {
      return node.hashCode();
    }

    @Override
    public final String toString() {
      return node instanceof Node.ColumnRef ref
          ? ref.source().table() + "." + ref.column().name()
          : node.toString();
    }
  }

  abstract static class ColumnTerm extends Term {
    final ColumnModel column;

    ColumnTerm(Node.ColumnRef ref) {
      super(ref);
      this.column = ref.column();
    }

    public final String name() {
      return column.name();
    }

    public final String attribute() {
      return column.attribute();
    }
  }

  public static final class PlainTerm<T extends @Nullable Object> extends Term implements Expr<T> {
    PlainTerm(Node node) {
      super(node);
    }
  }

  public static final class NumberTerm<N extends @Nullable Number> extends Term
      implements NumberExpr<N> {
    NumberTerm(Node node) {
      super(node);
    }
  }

  public static final class TextTerm<S extends @Nullable String> extends Term
      implements TextExpr<S> {
    TextTerm(Node node) {
      super(node);
    }
  }

  public static final class ConditionTerm extends Term implements Condition {
    ConditionTerm(Node node) {
      super(node);
    }
  }

  public static final class PlainColumnTerm<E, T extends @Nullable Object> extends ColumnTerm
      implements Column<E, T> {
    PlainColumnTerm(Node.ColumnRef ref) {
      super(ref);
    }
  }

  public static final class NumberColumnTerm<E, N extends @Nullable Number> extends ColumnTerm
      implements NumberColumn<E, N> {
    NumberColumnTerm(Node.ColumnRef ref) {
      super(ref);
    }
  }

  public static final class TextColumnTerm<E, S extends @Nullable String> extends ColumnTerm
      implements TextColumn<E, S> {
    TextColumnTerm(Node.ColumnRef ref) {
      super(ref);
    }
  }

  public static <T extends @Nullable Object> Expr<T> plain(Node node) {
    return new PlainTerm<>(node);
  }

  public static <N extends @Nullable Number> NumberExpr<N> number(Node node) {
    return new NumberTerm<>(node);
  }

  public static <S extends @Nullable String> TextExpr<S> text(Node node) {
    return new TextTerm<>(node);
  }

  public static Condition condition(Node node) {
    return new ConditionTerm(node);
  }

  public static <E> List<Column<E, ?>> columnsOf(Source source) {
    return source.table().columns().stream()
        .<Column<E, ?>>map(column -> columnTerm(new Node.ColumnRef(source, column)))
        .toList();
  }

  private static <E> Column<E, ?> columnTerm(Node.ColumnRef ref) {
    Class<?> type = ref.type().javaType();
    if (Number.class.isAssignableFrom(type)) {
      return new NumberColumnTerm<>(ref);
    }
    return type == String.class ? new TextColumnTerm<>(ref) : new PlainColumnTerm<>(ref);
  }

  public static Node node(Expr<?> expr) {
    return ((Term) Objects.requireNonNull(expr, "An expression is null.")).node;
  }

  public static ColumnModel column(Column<?, ?> column) {
    return ((ColumnTerm) column).column;
  }

  public static List<TableModel> models(Table<?>... tables) {
    return Stream.of(tables).map(table -> source(table).table()).distinct().toList();
  }

  public static Source source(Table<?> table) {
    return ((Node.ColumnRef) node(table.columns().get(0))).source();
  }

  /**
   * A value beside an expression, stored in the same way. It need not fit the expression's limits.
   */
  public static Node operand(Expr<?> beside, @Nullable Object value) {
    if (value == null) {
      throw new IllegalArgumentException(
          "A value used with "
              + beside
              + " is null, and in SQL no comparison with null is true. To test for null, use isNull() or isNotNull().");
    }
    return bind(node(beside).type(), value);
  }

  public static Node.Bind bind(TypeModel<?> type, @Nullable Object value) {
    try {
      return new Node.Bind(type, value == null ? null : type.toStored(value));
    } catch (BadValue e) {
      throw new DataException(
          "A value of type " + type + " " + e.getMessage() + ".", ErrorDetails.NONE, e.getCause());
    }
  }
}
