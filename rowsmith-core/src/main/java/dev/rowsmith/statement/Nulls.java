package dev.rowsmith.statement;

/** What a null in an insert's input means. */
public enum Nulls {
  /**
   * SQL's {@code NULL}. This is the default for everything but entities. In an entity, a null for a
   * {@code NOT NULL} column, such as a key that is yet to be generated, still takes the default.
   */
  AS_NULL,
  /**
   * The column's default, or {@code NULL} if the mapping gives it none. This is the default for
   * entities.
   */
  AS_DEFAULT
}
