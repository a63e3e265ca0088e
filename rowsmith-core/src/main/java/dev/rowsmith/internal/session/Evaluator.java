package dev.rowsmith.internal.session;

import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.json.JsonWriter;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.value.Collations;
import dev.rowsmith.table.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out an expression for one row as the database would, under three-valued logic, or says that
 * it cannot be sure. Values are in stored form.
 */
final class Evaluator {
  /** Says why the result cannot be known without the database. */
  static final class Doubt extends RuntimeException {
    Doubt(String reason) {
      super(reason, null, false, false);
    }
  }

  private final Source table;
  private final boolean wary;
  private final Function<ColumnModel, @Nullable Object> row;

  /**
   * Makes one for a row.
   *
   * @param wary whether to doubt all texts that some collation may take for equal, and not only
   *     those that differ in case, accents or trailing spaces
   */
  Evaluator(Source table, boolean wary, Function<ColumnModel, @Nullable Object> row) {
    this.table = table;
    this.wary = wary;
    this.row = row;
  }

  @Nullable Object value(Node node) {
    if (node instanceof Node.Bind bind) {
      return bind.stored();
    }
    if (node instanceof Node.ColumnRef column && column.source().equals(table)) {
      return row.apply(column.column());
    }
    if (!(node instanceof Node.Apply apply)) {
      throw new Doubt("it reads other rows");
    }
    return switch (apply.op()) {
      case AND -> junction(apply, false);
      case OR -> junction(apply, true);
      case IS_NULL -> value(apply.operand(0)) == null;
      case SAME -> same(value(apply.operand(0)), value(apply.operand(1)));
      case IN_LIST -> in(apply);
      case CASE -> choice(apply);
      case COALESCE ->
          apply.children().stream()
              .map(this::value)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      case LABEL -> value(apply.operand(0));
      case TO_JSON -> toJson(value(apply.operand(0)));
      case EVALUATED -> custom(apply);
      case RAW, NOW, DEFAULT, IN_QUERY, EXISTS ->
          throw new Doubt(
              apply.is(Op.RAW)
                  ? "it has SQL with no evaluatedBy(...)"
                  : "only the database knows " + Terms.describe(apply));
      default -> strict(apply);
    };
  }

  private @Nullable Boolean junction(Node.Apply node, boolean decisive) {
    boolean unknown = false;
    for (Node part : node.children()) {
      Object truth = value(part);
      if (Objects.equals(truth, decisive)) {
        return decisive;
      }
      unknown |= truth == null;
    }
    return unknown ? null : !decisive;
  }

  private boolean same(@Nullable Object left, @Nullable Object right) {
    if (wary
        && left instanceof String one
        && right instanceof String other
        && !one.equals(other)
        && !Collations.surelyDiffer(one, other)) {
      throw new Doubt("whether two texts are equal depends on the column's collation");
    }
    return (left == null || right == null)
        ? Objects.equals(left, right)
        : Computations.equal(left, right);
  }

  private @Nullable Boolean in(Node.Apply node) {
    List<@Nullable Object> tested =
        Nodes.fields(node.operand(0)).stream().<@Nullable Object>map(this::value).toList();
    boolean unknown = false;
    for (Node candidate : node.children().subList(1, node.children().size())) {
      List<Node> fields = Nodes.fields(candidate);
      if (IntStream.range(0, fields.size())
          .allMatch(i -> tested.get(i) == null || same(tested.get(i), value(fields.get(i))))) {
        if (!tested.contains(null)) {
          return true;
        }
        unknown = true;
      }
    }
    return unknown ? null : false;
  }

  private @Nullable Object choice(Node.Apply node) {
    int last = node.children().size() - 1;
    for (int i = 0; i < last; i += 2) {
      if (Boolean.TRUE.equals(value(node.operand(i)))) {
        return value(node.operand(i + 1));
      }
    }
    return value(node.operand(last));
  }

  private static Json toJson(@Nullable Object value) {
    return value instanceof Json json
        ? json
        : Json.of(
            JsonWriter.write(
                value instanceof Float single ? Double.valueOf(single.doubleValue()) : value));
  }

  private @Nullable Object custom(Node.Apply node) {
    List<@Nullable Object> arguments = new ArrayList<>();
    for (Node argument : node.operand(0).children()) {
      Object stored = value(argument);
      arguments.add(
          stored == null
              ? null
              : argument.type().fromStored(Computations.narrowed(stored, argument.kind())));
    }
    return Values.bind(
            node.type(),
            Unchecked.<Function<List<@Nullable Object>, @Nullable Object>>cast(node.detail())
                .apply(arguments))
        .stored();
  }

  /** An operation that gives null for any null. */
  private @Nullable Object strict(Node.Apply node) {
    List<Object> operands = new ArrayList<>();
    for (Node child : node.children()) {
      Object operand = value(child);
      if (operand == null) {
        return null;
      }
      operands.add(operand);
    }
    try {
      if (node.is(Op.EQUAL) || node.is(Op.NOT_EQUAL)) {
        return same(operands.get(0), operands.get(1)) == node.is(Op.EQUAL);
      }
      return Computations.apply(node, operands);
    } catch (ArithmeticException | BadValue e) {
      throw new Doubt("a value is out of range");
    }
  }
}
