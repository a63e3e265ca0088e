package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.api.InsertBuilder;
import dev.rowsmith.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * An insert of any number of rows. It stores all of them or none, and gives the number stored.
 *
 * <pre>{@code
 * List<Long> ids = db.run(insert(USER).rows(rows).returning(USER.id));
 * }</pre>
 *
 * @param <E> the table's entity
 */
public sealed interface Insert<E>
    extends InsertInto<E>, TableWrite, Conflicting<E>, Paged<Insert<E>>, Extensible<Insert<E>>
    permits InsertBuilder {
  @Override
  <T extends @Nullable Object> Insert<E> set(Column<E, T> column, T value);

  @Override
  <T extends @Nullable Object> Insert<E> set(Column<E, T> column, Expr<? extends T> value);

  @Override
  <T extends @Nullable Object> Insert<E> fallback(Column<E, T> column, T value);

  @Override
  <T extends @Nullable Object> Insert<E> fallback(Column<E, T> column, Expr<? extends T> value);

  /** Says what a null in the input means, for all the rows. */
  Insert<E> nulls(Nulls meaning);

  @Override
  <T> Insert<E> bind(Param<T> parameter, @Nullable T value);
}
