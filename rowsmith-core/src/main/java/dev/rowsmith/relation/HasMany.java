package dev.rowsmith.relation;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.expr.Sortable;
import dev.rowsmith.internal.api.Relations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * From a row to all those that refer to it. Selecting it gives a list of them, in the order of
 * their primary key unless another is given.
 *
 * @param <P> the entity that is referred to
 * @param <C> the entity that has the foreign key
 */
public sealed interface HasMany<P, C> extends Relation<P, C>, Selectable<List<C>>
    permits Relations.Children {
  /** Only the rows for which a condition is true. */
  HasMany<P, C> where(Expr<? extends @Nullable Boolean> condition);

  /** Loads the rows in this order. */
  HasMany<P, C> orderBy(Sortable... keys);

  /** Loads something else of each row, which may have relations of its own. */
  default <T extends @Nullable Object> Selectable<List<T>> load(Selectable<T> what) {
    return Relations.loading(this, what);
  }
}
