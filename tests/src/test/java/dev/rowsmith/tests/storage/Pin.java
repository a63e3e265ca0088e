package dev.rowsmith.tests.storage;

import dev.rowsmith.servers.Engine;
import dev.rowsmith.table.DataType;
import java.util.ArrayList;
import java.util.List;

/**
 * How one type is stored: the column that the catalog reports, and values with their SQL literals.
 */
record Pin<T>(String name, DataType<T> type, Spelling column, List<Sample<T>> samples) {
  /** A text for each database. */
  record Spelling(String postgresql, String mariadb, String mysql, String sqlite) {
    Spelling(String postgresql, String mariadb, String sqlite) {
      this(postgresql, mariadb, mariadb, sqlite);
    }

    Spelling onMySql(String text) {
      return new Spelling(postgresql, mariadb, text, sqlite);
    }

    String on(Engine engine) {
      return switch (engine) {
        case POSTGRESQL -> postgresql;
        case MARIADB -> mariadb;
        case MYSQL -> mysql;
        case SQLITE -> sqlite;
      };
    }
  }

  record Sample<T>(T value, Spelling literal) {}

  static <T> Pin<T> of(
      String name, DataType<T> type, String postgresql, String mariadb, String sqlite) {
    return new Pin<>(name, type, new Spelling(postgresql, mariadb, sqlite), List.of());
  }

  /** Gives the column on MySQL, where it is not MariaDB's. */
  Pin<T> columnOnMySql(String declared) {
    return new Pin<>(name, type, column.onMySql(declared), samples);
  }

  /** Gives the last value's text on MySQL, where it is not MariaDB's. */
  Pin<T> storedOnMySql(String text) {
    List<Sample<T>> changed = new ArrayList<>(samples);
    Sample<T> last = changed.remove(changed.size() - 1);
    changed.add(new Sample<>(last.value(), last.literal().onMySql(quoted(text))));
    return new Pin<>(name, type, column, List.copyOf(changed));
  }

  /** Adds a value. The servers' literals are given as bare text, and SQLite's with its class. */
  Pin<T> stores(T value, String postgresql, String mariadb, String sqlite) {
    List<Sample<T>> more = new ArrayList<>(samples);
    more.add(
        new Sample<>(
            value,
            new Spelling(
                quoted(postgresql), mariadb.startsWith("X'") ? mariadb : quoted(mariadb), sqlite)));
    return new Pin<>(name, type, column, List.copyOf(more));
  }

  /** Adds a value that is a number on SQLite. */
  Pin<T> number(T value, String digits) {
    return stores(value, digits, digits, digits);
  }

  /** Adds a value that is text on SQLite. */
  Pin<T> text(T value, String text) {
    return stores(value, text, text, quoted(text));
  }

  /** Adds an array, which is JSON outside PostgreSQL. */
  Pin<T> array(T value, String postgresql, String json) {
    return stores(value, postgresql, json, quoted(json));
  }

  /** The samples, over and over. */
  Sample<T> at(int row) {
    return samples.get(row % samples.size());
  }

  static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
