package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import java.util.List;

/** A delete. */
public record DeleteTree(Source target, Selection selection, List<Node> outputs, Extras extras)
    implements WriteTree {
  public static DeleteTree of(Source target, Selection selection) {
    return new DeleteTree(target, selection, List.of(), Extras.NONE);
  }

  public DeleteTree with(Selection newSelection) {
    return new DeleteTree(target, newSelection, outputs, extras);
  }

  public DeleteTree withExtras(Extras newExtras) {
    return new DeleteTree(target, selection, outputs, newExtras);
  }

  @Override
  public DeleteTree returning(List<Node> newOutputs) {
    return new DeleteTree(target, selection, newOutputs, extras);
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
        target, selection.map(rewriter), rewriter.nodes(outputs), extras.map(rewriter));
  }
}
