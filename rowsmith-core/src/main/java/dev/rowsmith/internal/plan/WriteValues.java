package dev.rowsmith.internal.plan;

import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.bulk.InsertRows;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.internal.tree.CteModel;
import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.Rewriter;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.WriteTree;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes the writes that stand as values out of a statement: into CTEs where that gives the same
 * result, and otherwise into steps before it.
 */
public final class WriteValues {
  private final Syntax syntax;
  private final Predicate<Tree> hooked;
  private final Function<WriteTree, Node> step;

  /**
   * Makes one for a database.
   *
   * @param hooked whether a write has hooks, and so must run by itself
   * @param step runs a write, and gives its value
   */
  public WriteValues(Syntax syntax, Predicate<Tree> hooked, Function<WriteTree, Node> step) {
    this.syntax = syntax;
    this.hooked = hooked;
    this.step = step;
  }

  /** Steps are run innermost first. */
  public Tree resolve(Tree tree) {
    List<WriteTree> writes = new ArrayList<>();
    Tree rest =
        rewriter(
                write -> {
                  writes.add(write);
                  return new Node.Bind(write.outputs().get(0).type(), null);
                })
            .tree(tree);
    if (writes.isEmpty()) {
      return tree;
    }
    if (!syntax.has(Feature.WRITES_IN_CTES)
        || writes.stream().anyMatch(hooked)
        || !areIndependent(rest, writes)) {
      return rewriter(step).tree(tree);
    }
    AtomicInteger numbers = new AtomicInteger();
    return rewriter(
            write -> {
              CteUse written =
                  new CteUse(CteModel.of("written_" + numbers.incrementAndGet(), write), null);
              return Node.Subquery.of(SelectTree.of(written.outputs(), written, null));
            })
        .tree(tree);
  }

  /** For a value in a row, and always by steps. */
  public Node resolve(Node node) {
    return node.has(Trait.WRITE) ? rewriter(step).node(node) : node;
  }

  /**
   * In one statement, no part would see what another wrote, and a write of several rows might go
   * unnoticed.
   */
  private static boolean areIndependent(Tree rest, List<WriteTree> writes) {
    if (rest instanceof RawTree
        || rest instanceof KeyedTree
        || (rest instanceof InsertTree upsert && upsert.conflict() != null)
        || (rest instanceof InsertTree insert
            && insert.input() instanceof InsertTree.Given
            && !isSingle(insert))) {
      return false;
    }
    List<Tree> all = Lists.append(writes, rest);
    for (int w = 0; w < writes.size(); w++) {
      for (int other = 0; other < all.size(); other++) {
        if (other == w
            ? !isSingle(writes.get(w))
            : Nodes.touches(all.get(other), writes.get(w).table())) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isSingle(WriteTree write) {
    if (write instanceof InsertTree insert) {
      return insert.input() instanceof InsertTree.Given
          && InsertRows.count(insert) == 1
          && insert.options().equals(BulkOptions.DEFAULT)
          && insert.conflict() == null;
    }
    return !(write instanceof KeyedTree) && Matching.of(write).isSingle();
  }

  private Rewriter rewriter(Function<WriteTree, Node> value) {
    return new Rewriter() {
      @Override
      protected @Nullable Node replace(Node node) {
        return node.has(Trait.WRITE) ? null : node;
      }

      @Override
      protected Node finish(Node.Subquery query) {
        return query.tree() instanceof WriteTree write ? value.apply(write) : query;
      }

      @Override
      protected void meet(CteModel cte) {
        if (cte.body() instanceof WriteTree && !syntax.has(Feature.WRITES_IN_CTES)) {
          throw StatementSql.noWritesInCtes(syntax);
        }
        if (cte.body() != null && hooked.test(cte.body())) {
          throw new UnsupportedFeatureException(
              "The write in "
                  + cte.name()
                  + " has hooks, which cannot run inside a CTE. Run the writes one after another in a transaction.",
              ErrorDetails.NONE,
              null);
        }
      }
    };
  }
}
