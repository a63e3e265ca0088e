package dev.rowsmith.statement;

import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.StaleVersionException;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.api.ByKeyBuilder;
import org.jspecify.annotations.Nullable;

/**
 * An update or a delete of many rows by key. It leaves what writing them one by one would, and
 * gives the number matched. A key that matches no row throws {@link NotFoundException}, and another
 * version {@link StaleVersionException}.
 *
 * <pre>{@code
 * db.run(update(USER).byKey(List.of(USER.changes().id(1L).fullname("Ada"))));
 * }</pre>
 *
 * @param <E> the table's entity
 */
public sealed interface ByKey<E> extends TableWrite, Paged<ByKey<E>> permits ByKeyBuilder {
  /** Passes over the rows for which a condition is not true. Several calls are joined by AND. */
  ByKey<E> where(Expr<? extends @Nullable Boolean> condition);

  /** Passes over keys that match no row. */
  ByKey<E> allowMissing();

  @Override
  <T> ByKey<E> bind(Param<T> parameter, @Nullable T value);
}
