package dev.rowsmith.relation;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.internal.api.Relations;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * A relation that leads to at most one row. Selecting it gives that entity, or null.
 *
 * @param <E> the entity that it starts from
 * @param <R> the entity that it leads to
 */
public sealed interface ToOne<E, R> extends Relation<E, R>, Selectable<@Nullable R>
    permits BelongsTo, HasOne {
  /**
   * A column of the related row, as an expression: for an update's value, say. It is null if there
   * is no such row.
   */
  default <T extends @Nullable Object> Expr<T> get(Column<R, T> column) {
    return Terms.plain(Relations.subquery(Relations.of(this), Terms.node(column)));
  }

  /** Loads something else of the related row, which may have relations of its own. */
  default <T> Selectable<@Nullable T> load(Selectable<? extends @Nullable T> what) {
    return Relations.loading(this, what);
  }
}
