package dev.rowsmith.statement;

import dev.rowsmith.Dialect;
import dev.rowsmith.table.Table;

/**
 * What can be added to any select, insert, update or delete. Prefixes and hints are sent as they
 * are, so never build them from input.
 *
 * @param <S> the statement's own type
 */
public sealed interface Extensible<S> permits Select, Insert, InsertSelect, Update, Delete {
  /** Adds a CTE that the statement does not use, for the sake of what it writes. */
  S with(Cte<?> cte);

  /** Puts SQL after the statement's first keyword, on every database. */
  S prefix(String sql);

  /**
   * Puts SQL after the statement's first keyword, on one database: {@code prefix(Dialect.MARIADB,
   * "LOW_PRIORITY")}.
   */
  S prefix(Dialect dialect, String sql);

  /** Puts SQL after a table's name, on every database. */
  S hint(Table<?> table, String sql);

  /**
   * Puts SQL after a table's name, on one database: {@code hint(Dialect.SQLITE, USER, "NOT
   * INDEXED")}.
   */
  S hint(Dialect dialect, Table<?> table, String sql);
}
