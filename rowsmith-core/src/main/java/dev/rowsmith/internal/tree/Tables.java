package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Works out which tables a statement reads, where it does not name them all. */
public final class Tables {
  private Tables() {}

  /**
   * The FROM clause of a select. It reads what it names, and what it uses that no enclosing
   * statement reads. If that leaves it nothing to start from, it reads the first table that it
   * uses.
   */
  public static List<Join> of(SelectTree select, Predicate<From> enclosing) {
    Selection selection = select.selection();
    List<From> named = selection.named();
    Set<From> used = Nodes.sources(select.nodes());
    named.forEach(used::remove);
    List<From> implied = new ArrayList<>(used);
    implied.removeIf(enclosing);
    boolean started = !named.isEmpty() && selection.joins().get(0).on() == null;
    if (!started && implied.isEmpty() && !used.isEmpty()) {
      implied.add(used.iterator().next());
    }
    if (!started && implied.isEmpty() && (!named.isEmpty() || select.aggregates())) {
      throw new IllegalArgumentException(
          "The select does not say which table to start from. Add from(table).");
    }
    requireLinked(
        started ? implied : implied.subList(Math.min(1, implied.size()), implied.size()),
        selection.conditions(),
        from ->
            enclosing.test(from)
                || named.contains(from)
                || (!started && from.equals(implied.get(0))));
    List<Join> joins = new ArrayList<>(selection.joins());
    joins.addAll(started ? 1 : 0, implied.stream().map(Join::of).toList());
    return joins;
  }

  /** The tables that an update or a delete reads beside its own. */
  public static List<From> beside(Source target, Selection selection, List<Node> assigned) {
    List<From> named = selection.named();
    List<Node> conditions = selection.conditions();
    Set<From> implied = Nodes.sources(Lists.concat(conditions, assigned));
    implied.remove(target);
    named.forEach(implied::remove);
    List<From> others = Lists.concat(named, List.copyOf(implied));
    requireLinked(others, conditions, target::equals);
    return others;
  }

  /** Without a link, a column of the wrong table would make a condition true of every row. */
  private static void requireLinked(
      List<From> tables, List<Node> conditions, Predicate<From> anchored) {
    if (tables.isEmpty()) {
      return;
    }
    List<Set<From>> links =
        conditions.stream().map(condition -> Nodes.reach(List.of(condition))).toList();
    Set<From> loose = new LinkedHashSet<>(tables);
    int before;
    do {
      before = loose.size();
      for (Set<From> link : links) {
        if (link.stream()
            .anyMatch(
                from -> tables.contains(from) ? !loose.contains(from) : anchored.test(from))) {
          loose.removeAll(link);
        }
      }
    } while (loose.size() < before);
    if (!loose.isEmpty()) {
      throw new IllegalArgumentException(
          "The statement uses "
              + loose.iterator().next()
              + ", and no condition links that to its other tables. Add one, or use a sub-query. To pair all rows in a select, name both tables with from(...).");
    }
  }
}
