package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.expr.Sortable;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.RelationModel;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.relation.BelongsTo;
import dev.rowsmith.relation.HasMany;
import dev.rowsmith.relation.HasOne;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.table.Column;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The public faces of relations. */
public final class Relations {
  private Relations() {}

  /** A relation's public face. */
  interface Face {
    RelationModel model();
  }

  public record Parent<C, P>(RelationModel model) implements BelongsTo<C, P>, Face {}

  public record Child<P, C>(RelationModel model) implements HasOne<P, C>, Face {}

  public record Children<P, C>(RelationModel model) implements HasMany<P, C>, Face {
    @Override
    public HasMany<P, C> where(Expr<? extends @Nullable Boolean> condition) {
      return new Children<>(model.and(Targets.within(model.target(), Terms.node(condition))));
    }

    @Override
    public HasMany<P, C> orderBy(Sortable... keys) {
      return new Children<>(model.thenBy(Operations.sortKeys(keys)));
    }
  }

  public static RelationModel of(Relation<?, ?> relation) {
    return ((Face) Objects.requireNonNull(relation, "relation")).model();
  }

  public static RelationModel model(
      RelationModel.Kind kind,
      List<? extends Column<?, ?>> own,
      List<? extends Column<?, ?>> other) {
    if (own.isEmpty() || own.size() != other.size()) {
      throw new IllegalArgumentException(
          "A relation cannot lead from "
              + own
              + " to "
              + other
              + ": both sides need the same number of columns, and at least one.");
    }
    RelationModel model =
        new RelationModel(
            kind,
            own.stream().map(Terms::ref).toList(),
            other.stream().map(Terms::ref).toList(),
            null,
            List.of());
    if (model.target().equals(model.own().get(0).source())) {
      throw new IllegalArgumentException(
          "A relation from "
              + model.target()
              + " to itself needs an alias for the side that it leads to. Take those columns from as(...).");
    }
    for (int i = 0; i < own.size(); i++) {
      Types.requireAlike(model.own().get(i), model.other().get(i));
    }
    return model;
  }

  public static Node subquery(RelationModel relation, Node output) {
    return Node.Subquery.of(relation.select(output));
  }

  public static <T extends @Nullable Object> Projection<T> loading(
      Relation<?, ?> relation, Selectable<?> what) {
    return new Projection.Related<>(of(relation), Projections.of(what));
  }
}
