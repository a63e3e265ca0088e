package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import java.util.List;

/**
 * A delete.
 *
 * @param deletesForGood whether it removes rows even where deletes are soft
 */
public record DeleteTree(
    Source target, Selection selection, List<Node> outputs, Extras extras, boolean deletesForGood)
    implements WriteTree {
  public static DeleteTree of(Source target, Selection selection) {
    return new DeleteTree(target, selection, List.of(), Extras.NONE, false);
  }

  public DeleteTree with(Selection newSelection) {
    return new DeleteTree(target, newSelection, outputs, extras, deletesForGood);
  }

  public DeleteTree forGood() {
    return new DeleteTree(target, selection, outputs, extras, true);
  }

  public DeleteTree withExtras(Extras newExtras) {
    return new DeleteTree(target, selection, outputs, newExtras, deletesForGood);
  }

  @Override
  public DeleteTree returning(List<Node> newOutputs) {
    return new DeleteTree(target, selection, newOutputs, extras, deletesForGood);
  }

  @Override
  public List<Node> nodes() {
    return Lists.concat(selection.nodes(), outputs);
  }

  @Override
  public List<From> named() {
    return Lists.concat(Lists.append(selection.named(), target), extras.with());
  }

  @Override
  public DeleteTree map(Rewriter rewriter) {
    return new DeleteTree(
        rewriter.source(target),
        selection.map(rewriter),
        rewriter.nodes(outputs),
        extras.map(rewriter),
        deletesForGood);
  }
}
