package dev.rowsmith.internal.api;

import dev.rowsmith.internal.model.Chain;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.RelationModel;
import dev.rowsmith.relation.Graph;
import dev.rowsmith.relation.HasMany;
import dev.rowsmith.relation.HasOne;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.table.Cells;
import java.util.List;

/**
 * A row with its children.
 *
 * @param height how many levels of descendants it has
 */
public record GraphValue<E>(Cells<E> row, Chain<Brood> broods, int height) implements Graph<E> {
  public GraphValue(Cells<E> row) {
    this(row, Chain.empty(), 0);
  }

  /** Some children, and how they refer to their parent. */
  public record Brood(RelationModel relation, List<GraphValue<?>> children) {}

  @Override
  public <C> Graph<E> with(HasMany<E, C> relation, List<Graph<C>> children) {
    return adding(relation, children);
  }

  @Override
  public <C> Graph<E> with(HasOne<E, C> relation, Graph<C> child) {
    return adding(relation, List.of(child));
  }

  private Graph<E> adding(Relation<?, ?> relation, List<? extends Graph<?>> children) {
    List<GraphValue<?>> added = Unchecked.cast(List.copyOf(children));
    return new GraphValue<>(
        row,
        broods.append(new Brood(Relations.of(relation), added)),
        added.stream().mapToInt(child -> child.height + 1).reduce(height, Math::max));
  }
}
