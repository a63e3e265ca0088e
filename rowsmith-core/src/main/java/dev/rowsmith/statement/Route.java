package dev.rowsmith.statement;

/**
 * A way to send rows. All leave the same data; Rowsmith takes the fastest that is safe. More may be
 * added.
 */
public enum Route {
  /** PostgreSQL's binary {@code COPY}. */
  COPY,
  /** PostgreSQL: keys are taken from the sequence, and then sent with the rows by {@code COPY}. */
  SEQUENCE_COPY,
  /** PostgreSQL: one array for each column, turned into rows by {@code unnest}. */
  UNNEST,
  /** The driver's batch of a one-row statement. */
  BATCH,
  /** A statement with many rows in its {@code VALUES}, reused where the rows are alike. */
  VALUES,
  /** A statement and a round trip for each row. */
  SINGLE_ROW
}
