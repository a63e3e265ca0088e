package dev.rowsmith.internal.render;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.Join;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.Tree;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Knows which expressions are never null in the rows of one select. To sort by one of those needs
 * no word on where nulls go, which can keep a database from reading an index in order.
 */
final class Nullability {
  private final Selection selection;
  private final boolean grouped;
  private final Predicate<From> enclosing;
  private final Map<Node.Output, Boolean> cteColumns;
  private final Set<Node.Reference> proved;

  /** The tables that an outer join may leave out of a row. */
  private final Set<From> optional = new HashSet<>();

  /** Whether that may also happen to a table that the joins do not name. */
  private boolean rightJoined;

  private Nullability(
      Selection selection,
      boolean grouped,
      Predicate<From> enclosing,
      Map<Node.Output, Boolean> cteColumns) {
    this.selection = selection;
    this.grouped = grouped;
    this.enclosing = enclosing;
    this.cteColumns = cteColumns;
    this.proved = NullFilters.provedBy(selection.where());
    readJoins();
  }

  /**
   * For the sort keys of a select or a write. An aggregate counts as grouped, since otherwise there
   * is only one row to sort.
   */
  static Nullability ofSortKeys(Selection selection, Predicate<From> enclosing) {
    return new Nullability(selection, true, enclosing, new HashMap<>());
  }

  /** Whether a query's column is never null. */
  static boolean neverNull(Tree query, int position, Predicate<From> enclosing) {
    return neverNull(query, position, enclosing, new HashMap<>());
  }

  private static boolean neverNull(
      Tree query, int position, Predicate<From> enclosing, Map<Node.Output, Boolean> cteColumns) {
    if (query instanceof SetTree set) {
      Predicate<Tree> filled = part -> neverNull(part, position, enclosing, cteColumns);
      return switch (set.operator()) {
        case UNION, UNION_ALL -> set.parts().stream().allMatch(filled);
        case INTERSECT -> set.parts().stream().anyMatch(filled);
        case EXCEPT -> filled.test(set.parts().get(0));
      };
    }
    return query instanceof SelectTree select
        && new Nullability(
                select.selection(), !select.grouping().keys().isEmpty(), enclosing, cteColumns)
            .neverNull(select.outputs().get(position));
  }

  /** From the last join back, since a right or full join undoes what those before it ensure. */
  private void readJoins() {
    List<Join> joins = selection.joins();
    for (int i = joins.size() - 1; i >= 0; i--) {
      Join join = joins.get(i);
      if (rightJoined || join.type() == Join.Type.LEFT || join.type() == Join.Type.FULL) {
        optional.add(join.from());
      }
      rightJoined |= join.type() == Join.Type.RIGHT || join.type() == Join.Type.FULL;
      if (!rightJoined && isInEveryRow(join.from())) {
        proved.addAll(NullFilters.provedBy(join.on()));
      }
    }
  }

  private boolean isInEveryRow(From from) {
    boolean sure =
        selection.named().contains(from)
            ? !optional.contains(from)
            : !rightJoined && !enclosing.test(from);
    return sure || proved.stream().anyMatch(column -> column.source().equals(from));
  }

  boolean neverNull(Node node) {
    if (node instanceof Node.Reference column) {
      return proved.contains(column) || (isInEveryRow(column.source()) && isFilled(column));
    }
    if (!(node instanceof Node.Apply apply)) {
      return node instanceof Node.Bind value && NullFilters.isPresent(value);
    }
    List<Node> operands = apply.children();
    return switch (apply.op()) {
      case COUNT, COUNT_DISTINCT, IS_NULL, SAME, EXISTS, NOW -> true;
      case COALESCE -> operands.stream().anyMatch(this::neverNull);
      case CASE ->
          IntStream.range(0, operands.size())
              .filter(i -> i % 2 == 1 || i == operands.size() - 1)
              .allMatch(i -> neverNull(operands.get(i)));
      case MIN, MAX -> grouped && neverNull(operands.get(0));
      case SUM -> grouped && !isFloating(node) && neverNull(operands.get(0));
      case LABEL -> neverNull(operands.get(0));
      case AND, OR, CONCAT -> operands.stream().allMatch(this::neverNull);
      default ->
          NullFilters.isStrict(apply.op())
              && !isFloating(node)
              && operands.stream().allMatch(this::neverNull);
    };
  }

  /** Arithmetic on infinities gives null on a database that has no NaN. */
  private static boolean isFloating(Node node) {
    return node.kind() == Kind.FLOAT || node.kind() == Kind.DOUBLE;
  }

  /** Whether a column is never null in its own table or CTE. */
  private boolean isFilled(Node.Reference column) {
    if (!(column instanceof Node.Output output)) {
      return column.neverNull();
    }
    Boolean known = cteColumns.get(output);
    if (known == null) {
      Tree body = output.source().cte().body();
      known = body != null && neverNull(body, output.position(), from -> false, cteColumns);
      cteColumns.put(output, known);
    }
    return known;
  }
}
