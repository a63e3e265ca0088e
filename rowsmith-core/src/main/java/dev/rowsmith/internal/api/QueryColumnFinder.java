package dev.rowsmith.internal.api;

import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.NameResolver;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.OuterRewriter;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an expression that an insert from a query sets, so that whatever the query selects is
 * read from the query's own column. The result has an {@link Op#QUERY_COLUMN} in each such place.
 */
final class QueryColumnFinder extends OuterRewriter {
  private final List<SelectedColumns> levels;
  private final List<From> tables;

  private QueryColumnFinder(SelectedColumns columns, Tree query) {
    this.levels = columns.levels();
    this.tables = NameResolver.tablesOf(query);
  }

  static Node rewrite(Node value, SelectedColumns columns, Tree query) {
    QueryColumnFinder finder = new QueryColumnFinder(columns, query);
    Node whole = value instanceof Node.Bind ? finder.column(value, SelectedColumns::find) : null;
    return whole != null ? whole : finder.node(value);
  }

  static Node column(int position, TypeModel<?> type) {
    return Node.Apply.of(Op.QUERY_COLUMN, type, List.of(), position);
  }

  @Override
  protected @Nullable Node replaceOuter(Node node) {
    // The 1 of plus(1) is not the column of a value(1) that the query happens to select.
    if (node instanceof Node.Bind) {
      return column(node, SelectedColumns::findSameObject);
    }
    // In a sub-query, count() and raw SQL are about the sub-query's own rows.
    if (isInSubquery() && (node.has(Trait.AGGREGATE) || node.is(Op.RAW))) {
      return null;
    }
    Node found = column(node, SelectedColumns::find);
    if (found != null) {
      return found;
    }
    if (node instanceof Node.Subquery query && !isInSubquery()) {
      Node.Subquery resolved = (Node.Subquery) NameResolver.resolve(query, visibleIn(query));
      return resolved.with(tree(resolved.tree()));
    }
    return node instanceof Node.Apply apply && apply.op().isChained() ? chain(apply) : null;
  }

  /** A sub-query that uses none of a CTE's columns may use those that the CTE selected. */
  private List<From> visibleIn(Node.Subquery query) {
    List<From> visible = new ArrayList<>(tables);
    if (Collections.disjoint(Nodes.reach(List.of(query)), tables)) {
      levels.forEach(level -> visible.addAll(Nodes.sources(level.selected())));
    }
    return visible;
  }

  /** In {@code a.concat(b).concat(c)} the selected {@code a.concat(b)} is no longer one operand. */
  private @Nullable Node chain(Node.Apply chain) {
    List<Node> operands = chain.children();
    for (Node selected : levels.get(0).selected()) {
      List<Node> part =
          Nodes.unlabelled(selected).is(chain.op())
              ? Nodes.unlabelled(selected).children()
              : List.of();
      int at = part.size() < 2 ? -1 : Collections.indexOfSubList(operands, part);
      if (at >= 0) {
        List<Node> shorter = new ArrayList<>(operands);
        shorter.subList(at + 1, at + part.size()).clear();
        shorter.set(at, selected);
        return chain.withOperands(nodes(shorter));
      }
    }
    return null;
  }

  private @Nullable Node column(Node node, ToIntBiFunction<SelectedColumns, Node> search) {
    // A column of a table that the query reads itself is not that of the same table inside a CTE.
    boolean own = !Collections.disjoint(Nodes.sources(List.of(node)), tables);
    for (SelectedColumns level : own ? levels.subList(0, 1) : levels) {
      int position = search.applyAsInt(level, node);
      if (position >= 0) {
        return column(position, node.type());
      }
    }
    return null;
  }
}
