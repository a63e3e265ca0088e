package dev.rowsmith;

/** The databases that Rowsmith knows. More may be added. */
public enum Dialect {
  POSTGRESQL,
  MARIADB,
  SQLITE,
  /** MySQL 8.0.31 or later, and also a MariaDB server that is reached through MySQL's driver. */
  MYSQL
}
