package dev.rowsmith.internal.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the parts of an expression that belong to the statement which has the expression. It
 * goes into sub-queries, and there leaves alone whatever uses a sub-query's own tables. The
 * expression must have been through {@link NameResolver}.
 */
public abstract class OuterRewriter extends Rewriter {
  private final List<From> inner = new ArrayList<>();
  private int depth;

  /** What stands for a part that uses no table of a sub-query; null to go on into its operands. */
  protected abstract @Nullable Node replaceOuter(Node node);

  /** Replaces each column for which the function gives something. */
  public static Node replaceColumns(
      Node node, Function<Node.ColumnRef, @Nullable Node> replacement) {
    return new OuterRewriter() {
      @Override
      protected @Nullable Node replaceOuter(Node part) {
        return part instanceof Node.ColumnRef column ? replacement.apply(column) : null;
      }
    }.node(node);
  }

  protected final boolean isInSubquery() {
    return depth > 0;
  }

  @Override
  protected final @Nullable Node replace(Node node) {
    return inner.isEmpty() || Collections.disjoint(Nodes.reach(List.of(node)), inner)
        ? replaceOuter(node)
        : null;
  }

  @Override
  protected final Tree cteBody(Tree body) {
    return body;
  }

  @Override
  public final Tree tree(Tree tree) {
    if (tree instanceof WriteTree) {
      return tree;
    }
    int before = inner.size();
    inner.addAll(tree.named());
    depth++;
    Tree mapped = tree.map(this);
    depth--;
    inner.subList(before, inner.size()).clear();
    return mapped;
  }
}
