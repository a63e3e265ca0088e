package dev.rowsmith.statement;

import dev.rowsmith.internal.api.InsertBuilder;
import dev.rowsmith.table.Column;
import java.util.List;

/**
 * An insert that has only its table. It takes either rows of yours or those of a query.
 *
 * @param <E> the table's entity
 */
public sealed interface InsertStart<E> extends InsertInto<E> permits InsertBuilder {
  /**
   * Inserts a row for each of a query's. {@code set} says what goes into it.
   *
   * <pre>{@code
   * insert(ARCHIVE).from(select(USER).where(USER.logins.eq(0)))
   *     .set(ARCHIVE.name, USER.name).set(ARCHIVE.reason, "idle")
   * }</pre>
   */
  InsertSelect<E> from(Query<?> query);

  /**
   * Inserts a row for each of a query's, and fills these columns from the query's, by position.
   * {@code set} can fill further columns.
   *
   * <pre>{@code
   * insert(ARCHIVE).from(List.of(ARCHIVE.name, ARCHIVE.reason), select(USER.name, value("idle")))
   * }</pre>
   *
   * @throws IllegalArgumentException unless the query selects one value of each column's type
   */
  InsertSelect<E> from(List<? extends Column<E, ?>> columns, Query<?> query);
}
