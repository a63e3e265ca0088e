package dev.rowsmith.servers;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The databases that Rowsmith supports. */
public enum Engine {
  POSTGRESQL,
  MARIADB,
  SQLITE;

  /** The engines that tests cover: those named by {@code -Drowsmith.engines}, or all. */
  public static List<Engine> selected() {
    String names = System.getProperty("rowsmith.engines", "");
    if (names.isBlank()) {
      return List.of(values());
    }
    return Arrays.stream(names.split(",", -1))
        .map(name -> valueOf(name.strip().toUpperCase(Locale.ROOT)))
        .distinct()
        .toList();
  }
}
