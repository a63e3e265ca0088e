package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Sortable;
import dev.rowsmith.internal.api.SelectBuilder;
import dev.rowsmith.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A select.
 *
 * <pre>{@code
 * List<User> users = db.run(select(USER).where(USER.logins.gt(0)).orderBy(USER.name));
 * }</pre>
 *
 * @param <T> what each row gives
 */
public sealed interface Select<T extends @Nullable Object> extends Query<T> permits SelectBuilder {
  /** Names the table. This is needed only if none of its columns is used. */
  Select<T> from(Table<?> table);

  /** Keeps the rows for which a condition is true. Several calls are joined by AND. */
  Select<T> where(Expr<? extends @Nullable Boolean> condition);

  /** Sorts the rows, after any keys given before. */
  Select<T> orderBy(Sortable... keys);

  /** Gives at most so many rows. */
  Select<T> limit(long rows);

  /** Skips so many rows first. */
  Select<T> offset(long rows);
}
