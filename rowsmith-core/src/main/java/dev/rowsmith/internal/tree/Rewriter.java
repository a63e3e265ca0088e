package dev.rowsmith.internal.tree;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies a statement with changes. What the original shares, the copy shares too. One is used once.
 */
public abstract class Rewriter {
  @SuppressWarnings("IdentityHashMapUsage")
  private final Map<Node, Node> queries = new IdentityHashMap<>(2);

  private final Map<CteModel, CteModel> ctes;

  protected Rewriter() {
    this.ctes = new HashMap<>();
  }

  /** For a part of the statement that another rewriter is copying. Each CTE is copied once. */
  protected Rewriter(Rewriter outer) {
    this.ctes = outer.ctes;
  }

  /** What stands for an expression; null to keep it, and go on into its parts. */
  protected @Nullable Node replace(Node node) {
    return null;
  }

  /** What stands for a table, wherever it is named. */
  protected Source source(Source source) {
    return source;
  }

  /** What stands for a sub-query, whose parts have been rewritten. */
  protected Node finish(Node.Subquery query) {
    return query;
  }

  /** Is told of each CTE once, before it is rewritten. */
  protected void meet(CteModel cte) {}

  /** Rewrites the body of a CTE, which sees no table of the statement that uses it. */
  protected Tree cteBody(Tree body) {
    return tree(body);
  }

  /** Rewrites a statement, whether it is the outermost or stands inside another. */
  public Tree tree(Tree tree) {
    return tree.map(this);
  }

  public final Node node(Node node) {
    Node replaced = replace(node);
    if (replaced != null) {
      return replaced;
    }
    if (node instanceof Node.Apply apply) {
      return apply.withOperands(nodes(apply.children()));
    }
    if (node instanceof Node.ColumnRef column) {
      return column(column);
    }
    if (node instanceof Node.TableName name) {
      return new Node.TableName(source(name.source()));
    }
    if (node instanceof Node.Output output) {
      return new Node.Output((CteUse) from(output.source()), output.position());
    }
    if (node instanceof Node.Subquery query) {
      Node done = queries.get(query);
      if (done == null) {
        done = finish(query.with(tree(query.tree())));
        queries.put(query, done);
      }
      return done;
    }
    return node;
  }

  final Node.ColumnRef column(Node.ColumnRef column) {
    return source(column.source()).ref(column.column());
  }

  public final List<Node> nodes(List<Node> nodes) {
    return nodes.stream().map(this::node).toList();
  }

  public final @Nullable Node optional(@Nullable Node node) {
    return node == null ? null : node(node);
  }

  public final From from(From from) {
    if (!(from instanceof CteUse use)) {
      return source((Source) from);
    }
    if (use.cte().body() == null) {
      return from;
    }
    CteModel done = ctes.get(use.cte());
    if (done == null) {
      meet(use.cte());
      done = use.cte().withBody(cteBody(use.cte().body()));
      ctes.put(use.cte(), done);
    }
    return new CteUse(done, use.alias());
  }
}
