package dev.rowsmith.internal.render;

import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.Grouping;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.Window;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts a select that aggregates into the form that every database takes, and refuses one that only
 * some would.
 */
final class GroupedSelect {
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
        select.outputs().stream().map(node -> groups.perGroup(node, false)).toList();
    Node having = grouping.having() == null ? null : groups.perGroup(grouping.having(), true);
    Window window = select.selection().window().map(node -> groups.perGroup(node, false));
    return select
        .selecting(outputs)
        .with(select.selection().within(window))
        .with(new Grouping(groups.keys, having, grouping.distinct()));
  }

  private Node perGroup(Node node, boolean inHaving) {
    if (keys.contains(node)) {
      // PostgreSQL cannot see that two placeholders are one value, and MariaDB's HAVING knows only
      // plain columns. Within a group the key is its own minimum.
      boolean hidden = !isColumn(node) && (inHaving || node.has(Trait.VALUE));
      return hidden
          ? new Node.Apply(Op.MIN, node.type(), List.of(node), null, node.extent())
          : marked(node);
    }
    if (node instanceof Node.Reference column && tables.contains(column.source())) {
      if (!followsFromKeys(column.source())) {
        throw new IllegalArgumentException(
            Terms.describe(node)
                + " may differ within a group. Add it to groupBy(...), or put it in an aggregate.");
      }
      keys.add(node);
    }
    // Raw SQL may be an aggregate itself.
    if (node instanceof Node.Apply apply && !apply.op().isAggregate() && !apply.is(Op.RAW)) {
      return Spellings.over(
          apply, apply.children().stream().map(child -> perGroup(child, inHaving)).toList());
    }
    return node.is(Op.RAW) ? withKeysMarked(node) : node;
  }

  private Node withKeysMarked(Node node) {
    if (keys.contains(node)) {
      return marked(node);
    }
    return node instanceof Node.Apply apply && !apply.op().isAggregate()
        ? Spellings.over(apply, apply.children().stream().map(this::withKeysMarked).toList())
        : node;
  }

  /** Raw SQL of one word may be an output's position or alias, which must stand by itself. */
  private static Node marked(Node key) {
    boolean oneWord =
        key instanceof Node.Apply raw
            && raw.is(Op.RAW)
            && raw.children().isEmpty()
            && Nodes.fragments(raw).get(0).strip().matches("\\w+");
    return isColumn(key) || oneWord ? key : GroupKeys.mark(key);
  }

  /** A document is grouped by its meaning, which may take an expression. */
  private static boolean isColumn(Node key) {
    return key instanceof Node.Reference && key.kind() != Kind.JSON;
  }

  private boolean followsFromKeys(From from) {
    return from instanceof Source source
        && source.table().primaryKey() != null
        && keys.containsAll(source.refs(source.table().primaryKey().columns()));
  }
}
