package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows that an update or a delete changes.
 *
 * @param others the tables that the assignments need. Those that only decide which rows match have
 *     gone into an EXISTS.
 */
public record Matching(Source target, List<From> others, @Nullable Node condition, Window window) {
  /** Of an update or a delete. */
  public static Matching of(WriteTree write) {
    return write instanceof UpdateTree update
        ? of(update, update.selection(), update.assigned())
        : of(write, ((DeleteTree) write).selection(), List.of());
  }

  private static Matching of(WriteTree write, Selection written, List<Node> assigned) {
    Source target = write.target();
    List<From> others = Tables.beside(target, written, assigned);
    Selection selection = written.and(target.restriction());
    for (From other : others) {
      selection = selection.and(Restrictions.of(other));
    }
    if (others.isEmpty()) {
      return new Matching(target, others, selection.where(), selection.window());
    }
    if (!Collections.disjoint(Nodes.reach(assigned), others)) {
      return new Matching(target, others, Nodes.all(selection.conditions()), selection.window());
    }
    List<Node> own = new ArrayList<>();
    List<Node> joining = new ArrayList<>();
    for (Node condition : selection.conditions()) {
      (Collections.disjoint(Nodes.reach(List.of(condition)), others) && !condition.has(Trait.RAW)
              ? own
              : joining)
          .add(condition);
    }
    SelectTree partners =
        SelectTree.of(
                List.of(Nodes.ONE), new Selection(joins(others), Nodes.all(joining), Window.ALL))
            .with(write.extras().hints());
    own.add(Nodes.test(Op.EXISTS, Node.Subquery.of(partners)));
    return new Matching(target, List.of(), Nodes.all(own), selection.window());
  }

  /** The condition has their restrictions. */
  private static List<Join> joins(List<From> tables) {
    return tables.stream().map(table -> new Join(Join.Type.INNER, table, null, false)).toList();
  }

  /** The target, and then the others. */
  public List<From> tables() {
    return Lists.concat(List.of(target), others);
  }

  /** A select of the same rows. */
  public SelectTree select(List<Node> outputs) {
    return SelectTree.of(outputs, selection());
  }

  /** The same rows, with every table named. */
  public Selection selection() {
    return new Selection(joins(tables()), condition, window);
  }

  /** The same write's selection, for these rows of the target alone. */
  public Selection narrowedTo(Node rows) {
    return new Selection(
        joins(others), others.isEmpty() ? rows : Nodes.and(condition, rows), Window.ALL);
  }

  /**
   * Whether it, or one of these further expressions, reads anything but the row that is written.
   */
  public boolean readsOtherRows(List<Node> more) {
    return !others.isEmpty()
        || Lists.concat(selection().nodes(), more).stream().anyMatch(Nodes::hasQuery);
  }

  /** Whether it is at most one row. */
  public boolean isSingle() {
    return Keys.pinned(tables(), Nodes.conjuncts(condition));
  }

  /** Whether a row of the target might have several partners to take its values from. */
  public boolean isAmbiguous() {
    return !others.isEmpty() && !Keys.pinned(others, Nodes.conjuncts(condition));
  }

  /** The partners of the target's current row. */
  public SelectTree partners() {
    return SelectTree.of(List.of(Nodes.ONE), new Selection(joins(others), condition, Window.ALL));
  }
}
