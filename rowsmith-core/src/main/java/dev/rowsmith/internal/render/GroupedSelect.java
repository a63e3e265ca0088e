package dev.rowsmith.internal.render;

import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.render.GroupKeys.Use;
import dev.rowsmith.internal.sql.Aggregates;
import dev.rowsmith.internal.sql.RawText;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.Grouping;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.OuterRewriter;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Window;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Puts a select that aggregates into the form that every database takes, and refuses one that only
 * some would.
 */
final class GroupedSelect {
  /**
   * Where an expression stands.
   *
   * @param inRaw whether it is an argument of raw SQL, which may be an aggregate that is not known
   * @param aggregated whether that SQL is known to have an aggregate or a select around it
   */
  private record Place(boolean inHaving, boolean inSubquery, boolean inRaw, boolean aggregated) {
    static final Place OUTPUT = new Place(false, false, false, false);
    static final Place HAVING = new Place(true, false, false, false);

    Place subquery() {
      return new Place(inHaving, true, inRaw, aggregated);
    }

    Place raw(boolean inAggregate) {
      return new Place(inHaving, inSubquery, true, aggregated || inAggregate);
    }

    Use use() {
      if (aggregated) {
        return Use.AGGREGATED;
      }
      return inSubquery ? Use.SUBQUERY : inHaving ? Use.HAVING : Use.OUTPUT;
    }
  }

  private final List<From> tables;
  private final List<Node> keys;

  private GroupedSelect(List<From> tables, List<Node> keys) {
    this.tables = tables;
    this.keys = new ArrayList<>(keys);
  }

  static SelectTree portable(SelectTree select, List<From> tables) {
    Grouping grouping = select.grouping();
    if (grouping.keys().stream().anyMatch(Node.Bind.class::isInstance)) {
      throw new IllegalArgumentException("A select cannot be grouped by a constant.");
    }
    GroupedSelect groups = new GroupedSelect(tables, grouping.keys());
    List<Node> outputs =
        select.outputs().stream().map(node -> groups.perGroup(node, Place.OUTPUT)).toList();
    Window window = select.selection().window().map(node -> groups.perGroup(node, Place.OUTPUT));
    Node having = grouping.having() == null ? null : groups.having(grouping.having());
    return select
        .selecting(outputs)
        .with(select.selection().within(window))
        .with(new Grouping(groups.keys, having, grouping.distinct()));
  }

  /** How a column is written there depends on all the keys, and the condition may add some. */
  private Node having(Node condition) {
    int before = keys.size();
    Node marked = perGroup(condition, Place.HAVING);
    return keys.size() == before ? marked : perGroup(condition, Place.HAVING);
  }

  private Node perGroup(Node node, Place place) {
    if (place.inSubquery() && !usesTables(node)) {
      return node;
    }
    if (keys.contains(node)) {
      return marked(node, place);
    }
    if (node instanceof Node.Reference column && tables.contains(column.source())) {
      return ungrouped(column, place);
    }
    if (node instanceof Node.Subquery query && usesTables(query)) {
      return subquery(query, place.subquery());
    }
    if (!(node instanceof Node.Apply apply) || apply.op().isAggregate()) {
      return node;
    }
    BitSet aggregated =
        apply.detail() instanceof RawText text ? Aggregates.arguments(text) : new BitSet();
    List<Node> operands = new ArrayList<>();
    for (Node operand : apply.children()) {
      operands.add(
          perGroup(operand, apply.is(Op.RAW) ? place.raw(aggregated.get(operands.size())) : place));
    }
    return Spellings.over(apply, operands);
  }

  private boolean usesTables(Node node) {
    return !Collections.disjoint(Nodes.reach(List.of(node)), tables);
  }

  private Node subquery(Node.Subquery query, Place place) {
    return query.with(
        new OuterRewriter() {
          @Override
          protected Node replaceOuter(Node part) {
            return perGroup(part, place);
          }
        }.tree(query.tree()));
  }

  private Node ungrouped(Node.Reference column, Place place) {
    if (!place.aggregated() && followsFromKeys(column.source())) {
      keys.add(column);
      return marked(column, place);
    }
    if (place.inRaw()) {
      return column;
    }
    throw new IllegalArgumentException(
        Terms.describe(column)
            + " may differ within a group. Add it to groupBy(...), or put it in an aggregate.");
  }

  private Node marked(Node key, Place place) {
    // A document is grouped by its meaning, which may take an expression.
    if (key instanceof Node.Reference column && key.kind() != Kind.JSON) {
      return place.inHaving() && !place.aggregated() && sharesName(column)
          ? GroupKeys.mark(key, Use.HAVING)
          : key;
    }
    // Raw SQL of one word may be an output's position or alias, which must stand by itself.
    boolean oneWord =
        key instanceof Node.Apply raw
            && raw.is(Op.RAW)
            && raw.children().isEmpty()
            && Nodes.fragments(raw).get(0).strip().matches("\\w+");
    return oneWord && place.use() != Use.HAVING ? key : GroupKeys.mark(key, place.use());
  }

  /** In HAVING, MariaDB and MySQL cannot tell such columns apart by their tables. */
  private boolean sharesName(Node.Reference column) {
    return keys.stream()
        .anyMatch(
            key ->
                key instanceof Node.Reference other
                    && !other.equals(column)
                    && other.name().equalsIgnoreCase(column.name()));
  }

  private boolean followsFromKeys(From from) {
    return from instanceof Source source
        && source.table().primaryKey() != null
        && keys.containsAll(source.refs(source.table().primaryKey().columns()));
  }
}
