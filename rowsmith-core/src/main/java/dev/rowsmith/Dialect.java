package dev.rowsmith;

/** The databases that Rowsmith knows. More may be added. */
public enum Dialect {
  POSTGRESQL,
  MARIADB,
  SQLITE
}
