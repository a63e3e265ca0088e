package dev.rowsmith.statement;

/** What an upsert did with one of its rows. */
public enum RowOutcome {
  INSERTED,
  /** It met a stored row, which was updated, whether or not that changed anything. */
  UPDATED,
  SKIPPED
}
