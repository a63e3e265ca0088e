package dev.rowsmith.statement;

import dev.rowsmith.internal.api.InsertBuilder;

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
}
