package dev.rowsmith.internal.tree;

import java.util.List;

/** A write that is run once for each set of arguments. */
public record BatchTree(Tree each, Items arguments) implements Tree {
  @Override
  public List<Node> outputs() {
    return List.of();
  }

  @Override
  public List<Node> nodes() {
    return List.of();
  }

  @Override
  public List<Tree> parts() {
    return List.of(each);
  }

  @Override
  public BatchTree map(Rewriter rewriter) {
    return new BatchTree(rewriter.tree(each), arguments);
  }
}
