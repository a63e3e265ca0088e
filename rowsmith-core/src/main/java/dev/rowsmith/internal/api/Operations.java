package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.NumberExpr;
import dev.rowsmith.expr.RawExpr;
import dev.rowsmith.expr.Sortable;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.SortKey;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.internal.value.Casts;
import dev.rowsmith.statement.Query;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds expressions that compute something, and works out their types. */
public final class Operations {
  /** SQLite's functions take a limited number of arguments. */
  private static final int MOST_OPERANDS = 100;

  private Operations() {}

  public static <N extends @Nullable Number> NumberExpr<N> arithmetic(
      Op op, Expr<?> first, Node... rest) {
    return Terms.number(arithmetic(op, Lists.concat(List.of(Terms.node(first)), List.of(rest))));
  }

  private static Node arithmetic(Op op, List<Node> operands) {
    TypeModel<?> type = Types.common(operands);
    if (!type.kind().isNumber()
        || (op == Op.MODULO && !type.kind().isInteger() && type.kind() != Kind.DECIMAL)) {
      throw new IllegalArgumentException(
          "There is no " + op + " for " + Types.describe(type) + ".");
    }
    if (op == Op.TIMES) {
      type =
          Types.scaled(
              type, operands.stream().mapToLong(node -> node.type().limits().scale()).sum());
    }
    return Node.Apply.of(op, op == Op.DIVIDE ? Types.unlimited(type) : type, operands, null);
  }

  public static Node concat(Expr<?> left, Node right) {
    Node before = grouped(plain(Terms.node(left), "joined"));
    return Node.Apply.of(Op.CONCAT, Types.TEXT, flat(Op.CONCAT, before, right), null);
  }

  /**
   * Makes room in a full chain by putting its latest operands in parentheses. A database nests a
   * level for each operator in a row, and a long chain would otherwise be too deep for it.
   */
  private static Node grouped(Node text) {
    List<Node> parts = text.children();
    if (!text.is(Op.CONCAT) || parts.size() < MOST_OPERANDS) {
      return text;
    }
    int start = parts.size();
    while (start > 1 && !parts.get(start - 1).is(Op.CONCAT)) {
      start--;
    }
    if (start > MOST_OPERANDS / 2) {
      return text;
    }
    Node.Apply chain = (Node.Apply) text;
    return chain.withOperands(
        Lists.append(
            parts.subList(0, start),
            chain.withOperands(List.copyOf(parts.subList(start, parts.size())))));
  }

  public static Node onText(Op op, TypeModel<?> result, Expr<?> text) {
    return Node.Apply.of(op, result, plain(Terms.node(text), "read as text"));
  }

  /** Refuses a String that a converter stores as something else. */
  static Node plain(Node text, String verb) {
    if (text.kind() != Kind.TEXT) {
      throw new IllegalArgumentException(Types.describe(text.type()) + " cannot be " + verb + ".");
    }
    return text;
  }

  public static Node coalesce(Expr<?> first, Node other) {
    List<Node> operands = flat(Op.COALESCE, Terms.node(first), other);
    return Node.Apply.of(Op.COALESCE, Types.common(operands), operands, null);
  }

  private static List<Node> flat(Op op, Node left, Node right) {
    return left.is(op) && left.children().size() < MOST_OPERANDS
        ? Lists.append(left.children(), right)
        : List.of(left, right);
  }

  public static Node cast(Node value, TypeModel<?> to) {
    if (!Casts.isPortable(value.type(), to)) {
      throw new IllegalArgumentException(
          "The databases do not agree on a cast from "
              + Types.describe(value.type())
              + " to "
              + Types.describe(to)
              + ". Convert it in Java with map(...), or use raw SQL.");
    }
    int scale = to.limits().scale();
    if (scale == Limits.NONE) {
      scale =
          value.kind().isInteger()
              ? 0
              : value.kind() == Kind.DECIMAL ? value.type().limits().scale() : scale;
    }
    return Node.Apply.of(Op.CAST, Types.scaled(to, scale), value);
  }

  public static Node aggregate(Op op, Expr<?> expr) {
    Node node = Terms.node(expr);
    if (node.has(Trait.AGGREGATE)) {
      throw new IllegalArgumentException(
          "An aggregate cannot have another inside it. Put the inner one in a CTE.");
    }
    return switch (op) {
      case SUM -> Node.Apply.of(op, arithmetic(Op.ABS, List.of(node)).type(), node);
      case MIN, MAX -> Node.Apply.of(op, node.type(), ordered(node));
      default -> Node.Apply.of(op, Types.LONG, node);
    };
  }

  /** The databases' own averages each have another precision. */
  public static Node average(Expr<?> expr) {
    Node node = Terms.node(expr);
    Node sum =
        node.kind().isInteger()
            ? aggregate(Op.SUM, Terms.plain(cast(node, Types.DECIMAL)))
            : cast(aggregate(Op.SUM, expr), Types.DECIMAL);
    return arithmetic(Op.DIVIDE, List.of(sum, cast(aggregate(Op.COUNT, expr), Types.DECIMAL)));
  }

  /** Refuses what each database would put in another order. */
  public static Node ordered(Node node) {
    if (node.kind() == Kind.JSON || node.kind() == Kind.ARRAY) {
      throw new IllegalArgumentException(
          Terms.describe(node)
              + " is a document or an array, and those have no order that the databases share.");
    }
    return node;
  }

  public static Node label(Expr<?> expr, String label) {
    Node node = Terms.node(expr);
    return Node.Apply.of(
        Op.LABEL,
        node.type(),
        List.of(Nodes.unlabelled(node)),
        Objects.requireNonNull(label, "label"));
  }

  public static Node evaluated(RawExpr<?> expr, Function<List<@Nullable Object>, ?> function) {
    Node node = Terms.node(expr);
    return Node.Apply.of(
        Op.EVALUATED, node.type(), List.of(node), Objects.requireNonNull(function, "function"));
  }

  public static Node.Subquery subquery(Query<?> query) {
    return Node.Subquery.of(PlainQuery.asPart(query));
  }

  public static Node scalar(Query<?> query) {
    Projection<?> projection = Command.of(query).projection();
    while (projection instanceof Projection.Relayed<?> relayed) {
      projection = relayed.original();
    }
    if (!(projection instanceof Projection.Single)) {
      throw new IllegalArgumentException(
          "Only a query of one column or expression can stand as a value.");
    }
    return subquery(query);
  }

  static List<SortKey> sortKeys(Sortable... keys) {
    return Stream.of(keys)
        .map(key -> (SortKey) (key instanceof Expr<?> expr ? expr.asc() : key))
        .toList();
  }
}
