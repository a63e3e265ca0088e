package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.api.OnConflictBuilder;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.table.Column;
import java.util.List;
import java.util.Objects;

/**
 * Turns an insert into an upsert. Each method names the key on which a row may meet a stored one; a
 * collision on any other key is an error. The key must be unique in the database.
 *
 * @param <E> the table's entity
 */
public sealed interface Conflicting<E> permits Insert, InsertSelect {
  /** On any key. Rows can then be skipped; they can be merged only if they give just one key. */
  default OnConflict<E> onConflict() {
    return OnConflictBuilder.of((TableWrite) this, Conflict.Target.ANY);
  }

  /** On the key that is this column. */
  default OnConflict<E> onConflict(Column<E, ?> column) {
    return onConflict(List.of(column));
  }

  /** On the key that is these two columns. */
  default OnConflict<E> onConflict(Column<E, ?> first, Column<E, ?> second) {
    return onConflict(List.of(first, second));
  }

  /** On the key that is these columns, in any order. */
  default OnConflict<E> onConflict(List<? extends Column<E, ?>> columns) {
    return OnConflictBuilder.on((TableWrite) this, columns);
  }

  /** On the key of this name, in the mapping or the database. */
  default OnConflict<E> onConflictKey(String name) {
    return OnConflictBuilder.of(
        (TableWrite) this,
        new Conflict.Target(List.of(), Objects.requireNonNull(name, "name"), null));
  }

  /**
   * On PostgreSQL and SQLite, on the unique index over these expressions, which must be written as
   * the index has them.
   */
  default OnConflict<E> onConflictIndex(Expr<?> first, Expr<?>... rest) {
    return OnConflictBuilder.on(
        (TableWrite) this, Lists.<Expr<?>>concat(List.of(first), List.of(rest)));
  }
}
