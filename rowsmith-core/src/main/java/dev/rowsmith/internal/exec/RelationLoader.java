package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Extent;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.NameResolver;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.RelationModel;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Loads the relations that a statement selects, with a query for each, and then passes its rows on.
 */
final class RelationLoader {
  /** A relation, where its key stands in a row, and what was loaded before the statement ran. */
  private record Wanted(
      Projection.Related<?> related, int offset, Map<RowKey, List<@Nullable Object[]>> early) {}

  private final List<Wanted> wanted = new ArrayList<>(0);

  RelationLoader(@Nullable Projection<?> projection) {
    if (projection != null) {
      projection.forEachRelated(
          0, (related, offset) -> wanted.add(new Wanted(related, offset, new HashMap<>())));
      wanted.forEach(each -> requireNoOwnerColumns(each.related()));
    }
  }

  /** The related rows are read by a query of their own, which has no current row of their owner. */
  private static void requireNoOwnerColumns(Projection.Related<?> related) {
    RelationModel relation = related.relation();
    Source owner = relation.own().get(0).source();
    List<Node> nodes = new ArrayList<>(related.each().nodes());
    nodes.addAll(Nodes.conjuncts(relation.where()));
    relation.order().forEach(key -> nodes.add(key.node()));
    for (Node node : nodes) {
      if (node.has(Trait.QUERY)
          && !Nodes.sources(nodes).contains(owner)
          && Nodes.reach(List.of(NameResolver.resolve(node, List.of(relation.target(), owner))))
              .contains(owner)) {
        throw new IllegalArgumentException(
            "A relation to "
                + relation.target()
                + " is loaded by a query of its own, in which a sub-query cannot use the row of "
                + owner
                + " that it starts from. Use the related table's foreign key there, or name "
                + owner
                + " with from(...).");
      }
    }
  }

  boolean isNeeded() {
    return !wanted.isEmpty();
  }

  /**
   * Runs the statement, and gives its rows to the results with their relations loaded.
   *
   * @param statement runs a tree for the Java values of its rows, and returns their number
   */
  long run(
      Tree tree,
      Results<?> results,
      Steps steps,
      ToLongBiFunction<Tree, Consumer<@Nullable Object[]>> statement) {
    Tree due = loadBefore(tree, steps);
    // A write's connection may be busy with its next page while the rows of the last are delivered.
    int most =
        results.isStreamed() && !steps.attempt().writes() ? results.fetchSize() : Integer.MAX_VALUE;
    List<@Nullable Object[]> held = new ArrayList<>();
    Runnable release =
        () -> {
          load(held, steps);
          held.forEach(results::add);
          held.clear();
        };
    long count =
        statement.applyAsLong(
            due,
            row -> {
              held.add(row);
              if (held.size() == most) {
                release.run();
              }
            });
    release.run();
    return count;
  }

  /**
   * Loads what a delete's rows are related to while they exist, since it may take those along.
   *
   * @return the statement to run in its place
   */
  private Tree loadBefore(Tree tree, Steps steps) {
    if (tree instanceof DeleteTree delete && !Extent.of(tree).has(Trait.WRITE)) {
      loadEarly(Matching.of(delete).select(delete.outputs()), steps);
    } else if (tree instanceof KeyedTree keyed && keyed.deletes()) {
      DeletedKeys read = DeletedKeys.of(keyed, steps.attempt());
      List<Node> key = keyed.target().refs(keyed.key());
      for (List<RowKey> some : RowKey.perStatement(read.keys())) {
        loadEarly(SelectTree.of(keyed.outputs(), keyed.target(), RowKey.among(key, some)), steps);
      }
      return read.delete();
    }
    return tree;
  }

  private void loadEarly(SelectTree doomed, Steps steps) {
    List<@Nullable Object[]> rows = steps.rows(doomed.with(RowLock.UPDATE));
    wanted.forEach(
        each -> each.early().putAll(RelatedRows.find(each.related(), keys(each, rows), steps)));
  }

  /** Puts, in each row, the related rows in the place of its key. */
  private void load(List<@Nullable Object[]> rows, Steps steps) {
    for (Wanted each : wanted) {
      List<RowKey> keys = keys(each, rows);
      Map<RowKey, List<@Nullable Object[]>> found =
          RelatedRows.find(
              each.related(),
              keys.stream().filter(key -> !each.early().containsKey(key)).toList(),
              steps);
      found.putAll(each.early());
      for (int r = 0; r < rows.size(); r++) {
        rows.get(r)[each.offset()] = found.getOrDefault(keys.get(r), List.of());
      }
    }
  }

  private static List<RowKey> keys(Wanted each, List<@Nullable Object[]> rows) {
    List<Node> own = each.related().nodes();
    return rows.stream().map(row -> RowKey.of(own, row, each.offset())).toList();
  }
}
