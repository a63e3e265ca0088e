package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of one table lead to those of another.
 *
 * @param own the columns of the table that it starts from
 * @param other those that they equal
 */
public record RelationModel(
    Kind kind,
    List<Node.ColumnRef> own,
    List<Node.ColumnRef> other,
    @Nullable Node where,
    List<SortKey> order) {
  /** Which side has the foreign key, and how many rows it leads to. */
  public enum Kind {
    BELONGS_TO,
    HAS_ONE,
    HAS_MANY
  }

  public Source target() {
    return other.get(0).source();
  }

  public Node condition() {
    return condition(column -> column);
  }

  /** A select of the rows that are related to the current row of the statement around it. */
  public SelectTree select(Node output) {
    return SelectTree.of(
        List.of(output),
        target(),
        condition(column -> Node.Apply.of(Op.OWNER_COLUMN, column.type(), column)));
  }

  private Node condition(UnaryOperator<Node> owner) {
    List<Node> tests = new ArrayList<>();
    for (int i = 0; i < own.size(); i++) {
      tests.add(Nodes.test(Op.EQUAL, other.get(i), owner.apply(own.get(i))));
    }
    tests.addAll(Nodes.conjuncts(where));
    return Objects.requireNonNull(Nodes.all(tests));
  }

  public RelationModel and(Node condition) {
    return new RelationModel(kind, own, other, Nodes.and(where, condition), order);
  }

  public RelationModel thenBy(List<SortKey> keys) {
    return new RelationModel(kind, own, other, where, Lists.concat(order, keys));
  }
}
