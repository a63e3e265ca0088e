package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which rows a select, an update or a delete concerns. */
public record Selection(List<Join> joins, @Nullable Node where, Window window) {
  public static final Selection ALL = new Selection(List.of(), null, Window.ALL);

  public Selection join(Join join) {
    return new Selection(Lists.append(joins, join), where, window);
  }

  public Selection and(@Nullable Node condition) {
    return condition == null ? this : new Selection(joins, Nodes.and(where, condition), window);
  }

  public Selection within(Window newWindow) {
    return new Selection(joins, where, newWindow);
  }

  /** Those of the joins, and the filter. */
  public List<Node> conditions() {
    List<Node> conditions = new ArrayList<>();
    joins.forEach(join -> conditions.addAll(Nodes.conjuncts(join.on())));
    conditions.addAll(Nodes.conjuncts(where));
    return conditions;
  }

  List<Node> nodes() {
    List<Node> nodes = conditions();
    window.order().forEach(key -> nodes.add(key.node()));
    return nodes;
  }

  public List<From> named() {
    return joins.isEmpty() ? List.of() : joins.stream().map(Join::from).toList();
  }

  /** Whether an outer join may give a row in which all the columns of a table are null. */
  public boolean mayLack(From from) {
    for (Join join : joins) {
      if (join.type() != Join.Type.INNER
          && (join.type() != Join.Type.LEFT || join.from().equals(from))) {
        return true;
      }
    }
    return false;
  }

  Selection map(Rewriter rewriter) {
    return new Selection(
        joins.stream()
            .map(
                join ->
                    new Join(
                        join.type(),
                        rewriter.from(join.from()),
                        rewriter.optional(join.on()),
                        join.restricted()))
            .toList(),
        rewriter.optional(where),
        window.map(rewriter::node));
  }
}
