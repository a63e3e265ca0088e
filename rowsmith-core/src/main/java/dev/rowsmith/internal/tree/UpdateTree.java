package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import java.util.ArrayList;
import java.util.List;

/**
 * An update.
 *
 * @param inOrder whether each assignment sees those before it
 */
public record UpdateTree(
    Source target,
    List<Assignment> assignments,
    boolean inOrder,
    Selection selection,
    List<Node> outputs,
    Extras extras)
    implements WriteTree {
  public static UpdateTree of(Source target, List<Assignment> assignments, Selection selection) {
    return new UpdateTree(target, assignments, false, selection, List.of(), Extras.NONE);
  }

  public UpdateTree assigning(List<Assignment> newAssignments) {
    return new UpdateTree(target, newAssignments, inOrder, selection, outputs, extras);
  }

  public UpdateTree ordered() {
    return new UpdateTree(target, assignments, true, selection, outputs, extras);
  }

  public UpdateTree with(Selection newSelection) {
    return new UpdateTree(target, assignments, inOrder, newSelection, outputs, extras);
  }

  public UpdateTree withExtras(Extras newExtras) {
    return new UpdateTree(target, assignments, inOrder, selection, outputs, newExtras);
  }

  @Override
  public UpdateTree returning(List<Node> newOutputs) {
    return new UpdateTree(target, assignments, inOrder, selection, newOutputs, extras);
  }

  public boolean setsOtherTables() {
    return assignments.stream().anyMatch(set -> !set.column().source().equals(target));
  }

  /** The columns that are set, and their values. */
  public List<Node> assigned() {
    List<Node> nodes = new ArrayList<>();
    for (Assignment set : assignments) {
      nodes.add(set.column());
      nodes.add(set.value());
    }
    return nodes;
  }

  @Override
  public List<Node> nodes() {
    List<Node> nodes = assigned();
    nodes.addAll(selection.nodes());
    nodes.addAll(outputs);
    return nodes;
  }

  @Override
  public List<From> named() {
    return Lists.concat(Lists.append(selection.named(), target), extras.with());
  }

  @Override
  public UpdateTree map(Rewriter rewriter) {
    return new UpdateTree(
        rewriter.source(target),
        Assignment.map(assignments, rewriter),
        inOrder,
        selection.map(rewriter),
        rewriter.nodes(outputs),
        extras.map(rewriter));
  }
}
