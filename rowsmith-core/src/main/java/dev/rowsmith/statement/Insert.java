package dev.rowsmith.statement;

import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.api.InsertBuilder;
import dev.rowsmith.table.Column;
import java.util.function.Consumer;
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
public sealed interface Insert<E> extends InsertInto<E>, TableWrite, Extensible<Insert<E>>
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

  /**
   * Sets the most rows that are held in memory and sent together. Large rows make smaller pages.
   */
  Insert<E> pageSize(int rows);

  /**
   * Calls a listener after each page, inside the transaction. If it throws, the insert is undone.
   */
  Insert<E> onProgress(Consumer<? super Progress> listener);

  /**
   * Forces a route. Where it would not be safe, the insert throws {@link
   * UnsupportedFeatureException}.
   */
  Insert<E> via(Route route);

  /** Rules routes out. */
  Insert<E> avoiding(Route... routes);

  @Override
  <T> Insert<E> bind(Param<T> parameter, @Nullable T value);
}
