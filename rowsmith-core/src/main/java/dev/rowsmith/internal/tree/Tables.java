package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
    List<From> implied = implied(select, enclosing);
    boolean started = isStarted(selection);
    if (implied.isEmpty()) {
      if (!started && (!selection.joins().isEmpty() || select.aggregates())) {
        throw new IllegalArgumentException(
            "The select does not say which table to start from. Add from(table).");
      }
      return selection.joins();
    }
    List<Join> joins = new ArrayList<>(selection.joins());
    joins.addAll(started ? 1 : 0, implied.stream().map(Join::of).toList());
    List<From> unnamed = started ? implied : implied.subList(1, implied.size());
    if (!unnamed.isEmpty()) {
      Predicate<From> visible = enclosing.or(implied::contains).or(selection.named()::contains);
      // A table that is joined to an unlinked one is no better than that one.
      Set<From> dependent = new HashSet<>(unnamed);
      for (Join join : selection.joins()) {
        if (!Collections.disjoint(outerTables(Nodes.conjuncts(join.on()), visible), dependent)) {
          dependent.add(join.from());
        }
      }
      requireLinked(unnamed, selection.conditions(), visible, from -> !dependent.contains(from));
    }
    return joins;
  }

  private static boolean isStarted(Selection selection) {
    return !selection.joins().isEmpty() && selection.joins().get(0).on() == null;
  }

  /** The tables that a select reads and does not name. */
  private static List<From> implied(SelectTree select, Predicate<From> enclosing) {
    Set<From> used = Nodes.sources(select.nodes());
    select.selection().named().forEach(used::remove);
    List<From> implied = new ArrayList<>(used);
    implied.removeIf(enclosing);
    if (!implied.isEmpty() || isStarted(select.selection())) {
      return implied;
    }
    if (!used.isEmpty()) {
      return List.of(used.iterator().next());
    }
    // A select of nothing but relations or raw SQL is about the rows that those start from.
    return select.selection().joins().isEmpty()
        ? Stream.concat(owners(select.nodes()), usedInRawSql(select.nodes()))
            .filter(enclosing.negate().or(any -> select.aggregates()))
            .limit(1)
            .toList()
        : List.of();
  }

  /** The tables whose columns are arguments of raw SQL. */
  private static Stream<From> usedInRawSql(List<Node> nodes) {
    return nodes.stream()
        .filter(node -> node.has(Trait.RAW))
        .flatMap(
            node ->
                Stream.concat(
                    Nodes.sources(node.children()).stream(), usedInRawSql(node.children())));
  }

  /** The tables that the relations in these expressions start from. */
  private static Stream<From> owners(List<Node> nodes) {
    return nodes.stream()
        .filter(node -> node.has(Trait.QUERY))
        .flatMap(
            node ->
                node instanceof Node.Subquery query
                    ? Stream.ofNullable(owner(query.tree()))
                    : owners(node.children()));
  }

  /** The table that a relation's sub-query starts from; null for any other statement. */
  static @Nullable From owner(Tree query) {
    List<Node> conditions =
        query instanceof SelectTree select
            ? Nodes.conjuncts(select.selection().where())
            : List.of();
    Node own =
        !conditions.isEmpty() && conditions.get(0).is(Op.EQUAL)
            ? conditions.get(0).children().get(1)
            : null;
    return own != null && own.is(Op.OWNER_COLUMN)
        ? ((Node.Reference) own.children().get(0)).source()
        : null;
  }

  /** The tables that an update or a delete reads beside its own. */
  public static List<From> beside(Source target, Selection selection, List<Node> assigned) {
    List<From> named = selection.named();
    List<Node> conditions = selection.conditions();
    Set<From> implied = Nodes.sources(Lists.concat(conditions, assigned));
    implied.remove(target);
    named.forEach(implied::remove);
    List<From> others = Lists.concat(named, List.copyOf(implied));
    requireLinked(
        others, conditions, from -> from.equals(target) || others.contains(from), target::equals);
    return others;
  }

  private static void requireLinked(
      List<From> tables, List<Node> conditions, Predicate<From> visible, Predicate<From> anchored) {
    From loose = unlinked(tables, conditions, visible, anchored);
    if (loose != null) {
      throw new IllegalArgumentException(
          "The statement uses "
              + loose
              + ", and no condition links that to its other tables. Add one, in each branch of an OR that uses it, or use a sub-query. To pair all rows in a select, name both tables with from(...).");
    }
  }

  static @Nullable From unlinked(
      List<From> tables, List<Node> conditions, Predicate<From> visible, Predicate<From> anchored) {
    return new TableLinks(node -> outerTables(List.of(node), visible), anchored)
        .unlinked(tables, conditions);
  }

  /** The tables whose current row these expressions use, given those that they can see. */
  private static Set<From> outerTables(List<Node> nodes, Predicate<From> visible) {
    Set<From> tables = new HashSet<>();
    for (Node node : nodes) {
      if (node instanceof Node.Reference column) {
        tables.add(column.source());
      } else if (node instanceof Node.Subquery query) {
        tables.addAll(outerTables(query.tree(), visible));
      } else if (node instanceof Node.Apply raw && raw.is(Op.RAW)) {
        List<From> own = RawWords.tableArguments(raw);
        outerTables(raw.children(), visible.or(own::contains)).stream()
            .filter(from -> !own.contains(from) || visible.test(from))
            .forEach(tables::add);
      } else if (!node.children().isEmpty()) {
        tables.addAll(outerTables(node.children(), visible));
      }
    }
    return tables;
  }

  private static Set<From> outerTables(Tree query, Predicate<From> visible) {
    if (query instanceof WriteTree) {
      return Set.of();
    }
    List<From> own =
        query instanceof SelectTree select
            ? Lists.concat(select.selection().named(), implied(select, visible))
            : List.of();
    Set<From> tables = outerTables(query.nodes(), visible.or(own::contains));
    own.forEach(tables::remove);
    query.parts().forEach(part -> tables.addAll(outerTables(part, visible)));
    return tables;
  }
}
