package dev.rowsmith.expr;

import dev.rowsmith.internal.api.Projections;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.relation.HasMany;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.relation.ToOne;
import dev.rowsmith.statement.Cte;
import dev.rowsmith.table.RowSource;
import dev.rowsmith.table.Table;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Something that a statement can select or return: an {@link Expr}, a {@link Table} for whole
 * entities, a {@link Cte}, a {@link Relation}, or several of those joined by {@code Sql.tuple} or
 * {@code Sql.into}.
 *
 * @param <T> what each row gives
 */
public sealed interface Selectable<T extends @Nullable Object>
    permits Expr, TupleExpr, RowSource, ToOne, HasMany, Projection {
  /** Passes each result through a Java function. */
  default <R extends @Nullable Object> Selectable<R> map(
      Function<? super T, ? extends R> function) {
    return Projections.combine(
        function, values -> function.apply(Unchecked.<T>cast(values[0])), this);
  }
}
