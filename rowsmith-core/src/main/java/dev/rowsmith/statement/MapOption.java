package dev.rowsmith.statement;

/** How the keys of a map are read. */
public enum MapOption {
  /** Keys are column names, not attribute names. */
  BY_COLUMN_NAME,
  /** Keys that name no writable column are passed over, instead of being an error. */
  IGNORE_UNKNOWN_KEYS
}
