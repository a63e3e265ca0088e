package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Family;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.model.Unchecked;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Builds the commonest expressions, and answers questions about whole ones. */
public final class Nodes {
  public static final Node ONE = raw(Types.INT, "1");
  public static final Node COUNT_ALL = Node.Apply.of(Op.COUNT, Types.LONG);

  private Nodes() {}

  public static Node test(Op op, Node... operands) {
    return Node.Apply.of(op, Types.BOOLEAN, operands);
  }

  public static Node raw(TypeModel<?> type, String sql) {
    return Node.Apply.of(Op.RAW, type, List.of(), List.of(sql));
  }

  public static Node proposed(ColumnModel column) {
    return Node.Apply.of(Op.PROPOSED, column.type(), List.of(), column);
  }

  public static List<String> fragments(Node.Apply raw) {
    return Unchecked.cast(raw.detail());
  }

  public static Node and(@Nullable Node left, Node right) {
    return left == null ? right : junction(Op.AND, List.of(left, right));
  }

  /** Joins conditions by AND or OR, in one flat list. */
  public static Node junction(Op op, List<Node> conditions) {
    List<List<Node>> parts = new ArrayList<>(conditions.size());
    conditions.forEach(
        condition -> parts.add(condition.is(op) ? condition.children() : List.of(condition)));
    return Node.Apply.of(op, Types.BOOLEAN, new Operands(parts), null);
  }

  /** The conditions that must all hold for this one to. */
  public static List<Node> conjuncts(@Nullable Node condition) {
    return condition == null
        ? List.of()
        : condition.is(Op.AND) ? condition.children() : List.of(condition);
  }

  /** The reverse of {@link #conjuncts}. */
  public static @Nullable Node all(List<Node> conditions) {
    return conditions.isEmpty()
        ? null
        : conditions.size() == 1 ? conditions.get(0) : junction(Op.AND, conditions);
  }

  /** No condition is one that always holds. */
  public static Node orTrue(@Nullable Node condition) {
    return condition != null ? condition : junction(Op.AND, List.of());
  }

  /** One expression as it is, and several as a row. */
  public static Node row(List<Node> nodes) {
    return nodes.size() == 1 ? nodes.get(0) : Node.Apply.of(Op.ROW, Types.BOOLEAN, nodes, null);
  }

  /** The reverse of {@link #row}. */
  public static List<Node> fields(Node row) {
    return row.is(Op.ROW) ? row.children() : List.of(row);
  }

  /**
   * A test of whether some expressions have any of these stored values, which come first in each
   * array.
   */
  public static Node in(List<Node> expressions, Collection<@Nullable Object[]> values) {
    List<Node> operands = new ArrayList<>(values.size() + 1);
    operands.add(row(expressions));
    for (@Nullable Object[] stored : values) {
      List<Node> binds = new ArrayList<>(expressions.size());
      expressions.forEach(node -> binds.add(new Node.Bind(node.type(), stored[binds.size()])));
      operands.add(row(binds));
    }
    return Node.Apply.of(Op.IN_LIST, Types.BOOLEAN, operands, null);
  }

  public static Node unlabelled(Node node) {
    return node.is(Op.LABEL) ? unlabelled(node.children().get(0)) : node;
  }

  /** The column that an expression is, under any label; null if it is anything else. */
  public static @Nullable ColumnModel asColumn(Node node) {
    return unlabelled(node) instanceof Node.ColumnRef ref ? ref.column() : null;
  }

  /**
   * What the expressions take columns from, outside sub-queries, in order of first use. A table
   * that is an argument of raw SQL is that SQL's own.
   */
  public static Set<From> sources(List<Node> nodes) {
    Set<From> sources = new LinkedHashSet<>();
    collect(nodes, false, sources);
    return sources;
  }

  /**
   * As {@link #sources}, with those of sub-queries, unless a sub-query names them as its own. Until
   * {@link NameResolver} has run, that may be too many.
   */
  public static Set<From> reach(List<Node> nodes) {
    Set<From> sources = new LinkedHashSet<>();
    collect(nodes, true, sources);
    return sources;
  }

  private static void collect(List<Node> nodes, boolean deep, Set<From> sources) {
    for (Node node : nodes) {
      if (node instanceof Node.Reference column) {
        sources.add(column.source());
      } else if (deep && node instanceof Node.Subquery query) {
        collectFree(query.tree(), sources);
      } else if (node.is(Op.RAW) && !RawWords.tableArguments(node).isEmpty()) {
        Set<From> used = new LinkedHashSet<>();
        collect(node.children(), deep, used);
        RawWords.tableArguments(node).forEach(used::remove);
        sources.addAll(used);
      } else {
        collect(node.children(), deep, sources);
      }
    }
  }

  private static void collectFree(Tree tree, Set<From> sources) {
    if (tree instanceof WriteTree) {
      return;
    }
    Set<From> used = reach(tree.nodes());
    tree.named().forEach(used::remove);
    sources.addAll(used);
    tree.parts().forEach(part -> collectFree(part, sources));
  }

  /**
   * Whether an expression has a sub-query that may read a table. Raw SQL with a select in it may
   * read any.
   */
  public static boolean queries(Node node, TableModel table) {
    if (node instanceof Node.Subquery query) {
      return touches(query.tree(), table);
    }
    if (node.is(Op.RAW) && RawWords.mayQuery((Node.Apply) node)) {
      return true;
    }
    return (node.has(Trait.QUERY) || node.has(Trait.RAW))
        && node.children().stream().anyMatch(child -> queries(child, table));
  }

  /** As {@link #queries}, for the table or any other of its family. */
  public static boolean queriesFamily(Node node, TableModel table) {
    Family family = table.family();
    return family == null
        ? queries(node, table)
        : family.storages().stream().anyMatch(storage -> queries(node, storage));
  }

  /** Whether an expression has a sub-query, or raw SQL that may have one. */
  public static boolean hasQuery(Node node) {
    return node.has(Trait.QUERY)
        || (node.has(Trait.RAW)
            && anyPart(node, part -> part.is(Op.RAW) && RawWords.mayQuery((Node.Apply) part)));
  }

  /** As {@link #hasQuery}, apart from the look-ups of the current row's own subclass columns. */
  public static boolean hasUsersQuery(Node node) {
    if (node instanceof Node.Subquery query) {
      return !Subclasses.isLookUp(query);
    }
    return (node.is(Op.RAW) && RawWords.mayQuery((Node.Apply) node))
        || ((node.has(Trait.QUERY) || node.has(Trait.RAW))
            && node.children().stream().anyMatch(Nodes::hasUsersQuery));
  }

  /** Whether an expression or any part of it, in its sub-queries too, passes a test. */
  public static boolean anyPart(Node node, Predicate<Node> test) {
    return test.test(node)
        || (node instanceof Node.Subquery query
            ? anyPart(query.tree(), test)
            : node.children().stream().anyMatch(child -> anyPart(child, test)));
  }

  private static boolean anyPart(Tree tree, Predicate<Node> test) {
    return tree.nodes().stream().anyMatch(node -> anyPart(node, test))
        || tree.parts().stream().anyMatch(part -> anyPart(part, test));
  }

  /** Whether a statement may read or write a table. */
  public static boolean touches(Tree tree, TableModel table) {
    Set<From> used = sources(tree.nodes());
    used.addAll(tree.named());
    return used.stream().anyMatch(from -> isOf(from, table))
        || tree.nodes().stream().anyMatch(node -> queries(node, table))
        || tree.parts().stream().anyMatch(part -> touches(part, table));
  }

  /**
   * Whether reading it may read a table: it is that table under any mapping or alias, or its scope
   * or its CTE has a query that may read it.
   */
  public static boolean isOf(From from, TableModel table) {
    if (from instanceof Source source) {
      return !Collections.disjoint(realNames(source.table()), realNames(table))
          || (source.scope() != null && queries(source.scope(), table));
    }
    Tree body = ((CteUse) from).cte().body();
    return body != null && touches(body, table);
  }

  /** The schema is left out, since a table may be mapped both with it and without. */
  private static List<String> realNames(TableModel table) {
    Family family = table.family();
    return (family == null ? List.of(table) : family.storages(table))
        .stream().map(each -> each.name().name().toLowerCase(Locale.ROOT)).toList();
  }
}
