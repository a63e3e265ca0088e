package dev.rowsmith.internal.render;

/** Something that only some databases have. What one lacks is emulated or refused. */
public enum Feature {
  WITH_BEFORE_WRITE,
  WRITES_IN_CTES,
  /** {@code UPDATE a SET ... FROM b}, rather than {@code UPDATE a, b SET ...}. */
  UPDATE_FROM,
  UPDATE_RETURNING,
  /** The sub-queries of an update never see the rows that it has changed so far. */
  STABLE_SUBQUERIES,
  /** A sub-query in an insert's VALUES may read the insert's table. */
  VALUES_READ_TARGET,
  SET_SEVERAL_TABLES,
  SET_IN_ORDER,
  LIMIT_ON_WRITES,
  FULL_JOIN,
  /** A select in FROM may use the columns of an enclosing statement. */
  CORRELATED_FROM
}
