package dev.rowsmith.internal.tree;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a statement's conditions link its tables to each other. Without a link, a test on a
 * column of the wrong table would be true of every row.
 *
 * <p>A comparison links the tables that it uses. The branches of an OR do not help each other, so a
 * branch that uses a table must link it, unless a condition beside the OR does.
 */
final class TableLinks {
  private final Function<Node, Set<From>> tablesOf;
  private final Predicate<From> anchored;

  /**
   * Makes the check for one statement.
   *
   * @param tablesOf gives the tables whose current row an expression uses
   * @param anchored says which tables need no link
   */
  TableLinks(Function<Node, Set<From>> tablesOf, Predicate<From> anchored) {
    this.tablesOf = tablesOf;
    this.anchored = anchored;
  }

  /** One of these tables that the conditions leave without a link; null if there is none. */
  @Nullable From unlinked(List<From> tables, List<Node> conditions) {
    if (tables.isEmpty()) {
      return null;
    }
    Node all = Nodes.junction(Op.AND, conditions);
    From loose = firstLoose(tables, comparisons(all));
    return loose != null ? loose : unlinkedUse(all, false, Set.of(), tables);
  }

  /** The links that the conditions beside this one make are given as its context. */
  private @Nullable From unlinkedUse(
      Node condition, boolean negated, Set<Set<From>> context, List<From> tables) {
    List<Node> parts = parts(condition);
    if (parts.isEmpty()) {
      Set<From> used = tablesOf.apply(condition);
      Set<Set<From>> links = new HashSet<>(context);
      links.add(used);
      return firstLoose(tables.stream().filter(used::contains).toList(), links);
    }
    boolean allHold = condition.is(negated ? Op.OR : Op.AND);
    List<Set<Set<From>>> made = parts.stream().map(this::comparisons).toList();
    Map<Set<From>, Integer> makers = new HashMap<>();
    made.forEach(links -> links.forEach(link -> makers.merge(link, 1, Integer::sum)));
    for (int i = 0; i < parts.size(); i++) {
      Set<Set<From>> beside = new HashSet<>(context);
      for (Set<From> link : allHold ? makers.keySet() : Set.<Set<From>>of()) {
        if (!made.get(i).contains(link) || makers.getOrDefault(link, 0) > 1) {
          beside.add(link);
        }
      }
      From loose = unlinkedUse(parts.get(i), negated != condition.is(Op.NOT), beside, tables);
      if (loose != null) {
        return loose;
      }
    }
    return null;
  }

  /** The tables of each comparison in a condition. */
  private Set<Set<From>> comparisons(Node condition) {
    List<Node> parts = parts(condition);
    if (parts.isEmpty()) {
      return Set.of(tablesOf.apply(condition));
    }
    Set<Set<From>> links = new HashSet<>();
    parts.forEach(part -> links.addAll(comparisons(part)));
    return links;
  }

  /**
   * The alternatives or conditions that this one is put together from; none if it compares values.
   */
  private static List<Node> parts(Node condition) {
    List<Node> operands = condition.children();
    if (condition.is(Op.AND)
        || condition.is(Op.OR)
        || condition.is(Op.NOT)
        || condition.is(Op.CASE)
        || condition.is(Op.COALESCE)) {
      return operands;
    }
    List<Node> tested = operands.stream().filter(node -> !(node instanceof Node.Bind)).toList();
    return tested.size() == 1 && !condition.is(Op.RAW) ? tested : List.of();
  }

  private @Nullable From firstLoose(List<From> tables, Set<Set<From>> links) {
    Set<From> linked = new HashSet<>();
    Predicate<From> reached = anchored.or(linked::contains);
    boolean grew = true;
    while (grew) {
      grew = false;
      for (Set<From> link : links) {
        grew |= link.stream().anyMatch(reached) && linked.addAll(link);
      }
    }
    return tables.stream().filter(reached.negate()).findFirst().orElse(null);
  }
}
