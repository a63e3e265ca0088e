package dev.rowsmith.mapping;

/** What a foreign key does to a row when the row it refers to is deleted or gets another key. */
public enum ForeignKeyAction {
  /** Refuses the change if rows still refer to the old key when the statement ends. */
  NO_ACTION,
  /** Refuses the change at once. */
  RESTRICT,
  /** Deletes the row too, or gives it the new key. */
  CASCADE,
  /** Sets the referring columns to null. */
  SET_NULL
}
