package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A select. */
public record SelectTree(
    List<Node> outputs,
    Selection selection,
    Grouping grouping,
    @Nullable RowLock lock,
    Extras extras)
    implements Tree {
  public static SelectTree of(List<Node> outputs, Selection selection) {
    return new SelectTree(outputs, selection, Grouping.NONE, null, Extras.NONE);
  }

  public static SelectTree of(List<Node> outputs, From from, @Nullable Node where) {
    return of(outputs, Selection.ALL.join(Join.of(from)).and(where));
  }

  /** Of rows that a write has met, whether or not the statement can see them now. */
  public static SelectTree ofAny(List<Node> outputs, Source table, Node where) {
    return of(
        outputs, Selection.ALL.join(new Join(Join.Type.INNER, table, null, false)).and(where));
  }

  public SelectTree selecting(List<Node> newOutputs) {
    return new SelectTree(newOutputs, selection, grouping, lock, extras);
  }

  public SelectTree with(Selection newSelection) {
    return new SelectTree(outputs, newSelection, grouping, lock, extras);
  }

  public SelectTree with(Grouping newGrouping) {
    return new SelectTree(outputs, selection, newGrouping, lock, extras);
  }

  public SelectTree with(RowLock newLock) {
    return new SelectTree(outputs, selection, grouping, newLock, extras);
  }

  /** With {@link RowLock#LATEST}, unless it has a lock of its own. */
  public SelectTree readingLatest() {
    return lock == null ? with(RowLock.LATEST) : this;
  }

  public SelectTree with(Extras newExtras) {
    return new SelectTree(outputs, selection, grouping, lock, newExtras);
  }

  /**
   * The same rows, under a limit. No database merges such a select into an outer one that has a
   * condition or a join, so it is evaluated once, by itself.
   */
  public SelectTree unmerged() {
    Window window = selection.window();
    return window.limit() != null ? this : with(selection.within(window.limit(Long.MAX_VALUE)));
  }

  /** Whether it gives a row for each group, or one for all its rows. */
  public boolean aggregates() {
    return !grouping.keys().isEmpty()
        || grouping.having() != null
        || Extent.of(outputs).has(Trait.AGGREGATE);
  }

  @Override
  public List<Node> nodes() {
    List<Node> nodes = new ArrayList<>(outputs);
    nodes.addAll(selection.nodes());
    nodes.addAll(grouping.keys());
    nodes.addAll(Nodes.conjuncts(grouping.having()));
    return nodes;
  }

  @Override
  public List<From> named() {
    return Lists.concat(selection.named(), extras.with());
  }

  @Override
  public SelectTree map(Rewriter rewriter) {
    return new SelectTree(
        rewriter.nodes(outputs),
        selection.map(rewriter),
        new Grouping(
            rewriter.nodes(grouping.keys()),
            rewriter.optional(grouping.having()),
            grouping.distinct()),
        lock,
        extras.map(rewriter));
  }
}
