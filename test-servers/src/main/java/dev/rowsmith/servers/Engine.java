package dev.rowsmith.servers;

/** The databases that Rowsmith supports. */
public enum Engine {
  POSTGRESQL,
  MARIADB,
  SQLITE
}
