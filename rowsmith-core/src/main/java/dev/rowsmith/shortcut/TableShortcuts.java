package dev.rowsmith.shortcut;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.internal.shortcut.Shortcuts;
import dev.rowsmith.table.Changes;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Row;
import java.util.List;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * Everyday work on one table. Each call that gives a result builds a statement and runs it.
 *
 * <pre>{@code
 * User cy = db.table(USER).create(USER.row().name("cy"));
 * db.table(USER).find(cy.id()).increment(USER.logins);
 * }</pre>
 *
 * @param <E> the table's entity
 */
public sealed interface TableShortcuts<E> permits Shortcuts {
  /** Inserts a row, and gives it as it was stored. */
  E create(Row<E> row);

  /** Inserts a row, and gives something of it. */
  <T extends @Nullable Object> T create(Row<E> row, Selectable<T> what);

  /** Inserts rows, and gives them as they were stored, in order. */
  List<E> createMany(Iterable<? extends Row<E>> rows);

  /** Inserts rows, and gives something of each, in order. */
  <T extends @Nullable Object> List<T> createMany(
      Iterable<? extends Row<E>> rows, Selectable<T> what);

  /**
   * The row with a primary key, given as a value for each of its columns. Values convert as in an
   * insert's maps.
   */
  OneRow<E> find(Object key, Object... rest);

  /**
   * The row with a value in a column that is a key.
   *
   * @throws IllegalArgumentException if the mapping has no such key
   */
  <T extends @Nullable Object> OneRow<E> findBy(Column<E, T> column, @NonNull T value);

  /**
   * The row with these values, which must include a whole key.
   *
   * @throws IllegalArgumentException if they do not
   */
  OneRow<E> findBy(Changes<E> key);

  /** The rows for which a condition is true. */
  ManyRows<E> where(Expr<? extends @Nullable Boolean> condition);

  /** All the rows. */
  ManyRows<E> all();

  /** The number of rows. */
  default long count() {
    return all().count();
  }

  /** Whether there is any row. */
  default boolean exists() {
    return all().exists();
  }
}
