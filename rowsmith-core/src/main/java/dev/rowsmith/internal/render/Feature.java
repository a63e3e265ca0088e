package dev.rowsmith.internal.render;

/** Something that only some databases have. What one lacks is emulated or refused. */
public enum Feature {
  WITH_BEFORE_WRITE,
  WRITES_IN_CTES,
  /** {@code UPDATE a SET ... FROM b}, rather than {@code UPDATE a, b SET ...}. */
  UPDATE_FROM,
  /** Returning from an insert, an upsert or a delete. */
  RETURNING,
  UPDATE_RETURNING,
  /**
   * An update or a delete may query its own table, and each assignment sees the row as it was. See
   * {@link InPlace} for what is done without it.
   */
  WRITES_READ_TARGET,
  /** The sub-queries of an update never see the rows that it has changed so far. */
  STABLE_SUBQUERIES,
  /**
   * Every part of a statement, RETURNING too, reads the tables as they were when that statement
   * started. The actions of foreign keys wait until its end.
   */
  STATEMENT_SNAPSHOTS,
  /** A delete chooses all its rows before it removes the first. */
  DELETES_CHOOSE_FIRST,
  /** A sub-query in an insert's VALUES may read the insert's table. */
  VALUES_READ_TARGET,
  SET_SEVERAL_TABLES,
  SET_IN_ORDER,
  LIMIT_ON_WRITES,
  FULL_JOIN,
  /** Writers lock rows rather than the whole database, and so can deadlock. */
  ROW_LOCKS,
  /** Looking for a row that is not there, to change it, keeps others from inserting it. */
  GAP_LOCKS,
  /**
   * An upsert names its key and has a condition, and neither counts nor returns the rows that it
   * skips.
   */
  CONFLICT_TARGET,
  /** One upsert may update a row twice. */
  REPEATS_IN_UPSERT,
  /** A select in FROM may use the columns of an enclosing statement. */
  CORRELATED_FROM
}
