package dev.rowsmith.internal.tree;

import java.util.List;

/** A statement. */
public sealed interface Tree permits SelectTree, SetTree, RawTree, BatchTree, WriteTree {
  /** What it selects or returns. */
  List<Node> outputs();

  /** All of its own expressions. */
  List<Node> nodes();

  /** The tables and CTEs that it names, rather than only takes columns from. */
  default List<From> named() {
    return List.of();
  }

  /** The statements that it is made of. */
  default List<Tree> parts() {
    return List.of();
  }

  /** A copy whose expressions, CTEs and parts have been through a rewriter. */
  Tree map(Rewriter rewriter);
}
