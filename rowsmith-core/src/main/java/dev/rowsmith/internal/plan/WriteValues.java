package dev.rowsmith.internal.plan;

import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.bulk.InsertRows;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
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

/** Takes the writes that stand as values out of a statement. */
public final class WriteValues {
  private final Syntax syntax;
  private final Predicate<Tree> hooked;

  /**
   * Makes one for a database.
   *
   * @param hooked whether a write has hooks, and so must run by itself
   */
  public WriteValues(Syntax syntax, Predicate<Tree> hooked) {
    this.syntax = syntax;
    this.hooked = hooked;
  }

  /** Moves them into CTEs. It refuses if the writes may affect each other or the rest. */
  public Tree asCtes(Tree tree) {
    List<WriteTree> writes = new ArrayList<>();
    Tree rest = takeOut(tree, writes);
    if (writes.isEmpty()) {
      return tree;
    }
    if (!syntax.has(Feature.WRITES_IN_CTES) || !areIndependent(rest, writes)) {
      throw takesSteps();
    }
    AtomicInteger numbers = new AtomicInteger();
    return replacing(
            write -> {
              CteUse written =
                  new CteUse(
                      CteModel.of("written_" + numbers.incrementAndGet(), write.tree()), null);
              return Node.Subquery.of(SelectTree.of(written.outputs(), written, null));
            })
        .tree(tree);
  }

  /**
   * Whether {@link #asCtes} surely gives what running the writes first does: they only insert a row
   * each, and nothing in the statement can read those rows.
   *
   * @param isPlain says whether a table is a real one with no triggers
   */
  public boolean runAlikeAsCtes(Tree tree, Predicate<TableModel> isPlain) {
    if (!syntax.has(Feature.WRITES_IN_CTES) || !(tree instanceof WriteTree)) {
      return false;
    }
    List<WriteTree> writes = new ArrayList<>();
    WriteTree rest = (WriteTree) takeOut(tree, writes);
    return !writes.isEmpty()
        && writes.stream()
            .allMatch(write -> write instanceof InsertTree insert && insert.takesRows())
        && areIndependent(rest, writes)
        && Lists.append(writes, rest).stream()
            .allMatch(
                write -> !hooked.test(write) && readsNothing(write) && isPlain.test(write.table()));
  }

  private static boolean readsNothing(WriteTree write) {
    if (write instanceof InsertTree insert) {
      return insert.takesRows()
          && insert.options().equals(BulkOptions.DEFAULT)
          && insert.nodes().stream().noneMatch(Nodes::hasQuery)
          && !InsertRows.hasExpressions(insert);
    }
    return !Matching.of(write).readsOtherRows(write.nodes());
  }

  /** The statement without its writes, which are added to the list. */
  public Tree takeOut(Tree tree, List<WriteTree> writes) {
    return replacing(
            write -> {
              writes.add((WriteTree) write.tree());
              return new Node.Bind(write.type(), null);
            })
        .tree(tree);
  }

  /** Refuses a write in the value of a row that is rendered. */
  public Node requireNone(Node node) {
    return replacing(
            write -> {
              throw takesSteps();
            })
        .node(node);
  }

  private UnsupportedFeatureException takesSteps() {
    return syntax.lacks(
        "this write as a value in one statement, so Rowsmith runs several",
        "Render each write by itself");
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

  /** Puts what the function gives in place of each such write, the innermost first. */
  public Rewriter replacing(Function<Node.Subquery, Node> value) {
    return new Rewriter() {
      @Override
      protected @Nullable Node replace(Node node) {
        return node.has(Trait.WRITE) ? null : node;
      }

      @Override
      protected Node finish(Node.Subquery query) {
        return query.tree() instanceof WriteTree ? value.apply(query) : query;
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
                  + " has hooks or a checked scope, or spans several tables, and so cannot run inside a CTE. Run the writes one after another in a transaction.",
              ErrorDetails.NONE,
              null);
        }
      }
    };
  }
}
