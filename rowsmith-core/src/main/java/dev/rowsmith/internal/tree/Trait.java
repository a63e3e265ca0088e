package dev.rowsmith.internal.tree;

/** Something that an expression or a statement may contain. */
public enum Trait {
  VALUE,
  PARAMETER,
  /** An aggregate of this query's rows, rather than of a sub-query's. */
  AGGREGATE,
  RAW,
  /** A value that an upsert was to insert. */
  PROPOSED,
  /** A sub-query or a CTE. */
  QUERY,
  /** A write that stands as a value or as a CTE. */
  WRITE
}
