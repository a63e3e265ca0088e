package dev.rowsmith.internal.catalog;

/** Which rows the actions of foreign keys may change when a table's rows are deleted. */
public enum CascadeReach {
  /** None, since no foreign key can refer to the table. */
  NOTHING,
  OTHER_TABLES,
  /** The table's own rows too, directly or through other tables, or the catalog cannot tell. */
  ITSELF
}
