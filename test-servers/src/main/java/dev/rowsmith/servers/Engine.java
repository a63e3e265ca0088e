package dev.rowsmith.servers;

import java.util.Locale;

/** The databases that Rowsmith supports. */
public enum Engine {
  POSTGRESQL,
  MARIADB,
  MYSQL,
  SQLITE;

  /**
   * Returns the engine whose SQL a test uses for this one, unless the test names this one. An
   * engine with no close relative is its own family.
   */
  public Engine family() {
    return this == MYSQL ? MARIADB : this;
  }

  /** Returns the name that JDBC URLs and system properties use. */
  public String scheme() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the system property that names a server of the user's own. */
  public String urlProperty() {
    return "rowsmith." + scheme() + ".url";
  }
}
