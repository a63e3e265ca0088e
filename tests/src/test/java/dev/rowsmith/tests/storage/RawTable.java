package dev.rowsmith.tests.storage;

import static java.util.stream.Collectors.joining;

import dev.rowsmith.servers.Engine;
import dev.rowsmith.tests.support.Mode;
import dev.rowsmith.tests.support.Plain;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

/** The table {@code pinned} as plain SQL sees it, with values as literals. */
final class RawTable implements AutoCloseable {
  private final Engine engine;
  private final Plain plain;

  RawTable(Engine engine, String url) throws SQLException {
    this.engine = engine;
    this.plain = new Plain(Mode.DEFAULT.connect(url));
    if (engine == Engine.POSTGRESQL) {
      plain.execute("SET TIME ZONE 'UTC'");
    } else if (engine.family() == Engine.MARIADB) {
      plain.execute("SET sql_mode = 'STRICT_ALL_TABLES,NO_BACKSLASH_ESCAPES'");
    }
  }

  static String column(Pin<?> pin) {
    return "v_" + pin.name();
  }

  /** The types of the pins' columns, from the catalog. */
  List<Object> declaredTypes() {
    return plain.column(
        switch (engine) {
          case POSTGRESQL ->
              "SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = CAST('pinned' AS regclass) AND attnum > 1 ORDER BY attnum";
          case MARIADB, MYSQL ->
              "SELECT column_type FROM information_schema.columns WHERE table_schema = database() AND table_name = 'pinned' AND ordinal_position > 1 ORDER BY ordinal_position";
          case SQLITE -> "SELECT type FROM pragma_table_info('pinned') WHERE cid > 0 ORDER BY cid";
        });
  }

  void clear() {
    plain.execute("DELETE FROM pinned");
  }

  /** Leaves so many rows, with nothing but their keys. */
  void blank(int rows) {
    clear();
    plain.execute(
        IntStream.range(0, rows)
            .mapToObj(row -> "(" + row + ")")
            .collect(joining(", ", "INSERT INTO pinned (id) VALUES ", "")));
  }

  /** Leaves so many rows of the pinned literals. */
  void fill(int rows) {
    clear();
    plain.execute(
        IntStream.range(0, rows)
            .mapToObj(
                row ->
                    Pins.ALL.stream()
                        .map(pin -> pin.at(row).literal().on(engine))
                        .collect(joining(", ", "(" + row + ", ", ")")))
            .collect(joining(", ", "INSERT INTO pinned VALUES ", "")));
  }

  /** Each row's literals. The server makes the text, so that no driver converts a value. */
  List<List<String>> literals() {
    return plain
        .query(
            Pins.ALL.stream()
                .map(this::selected)
                .collect(joining(", ", "SELECT ", " FROM pinned ORDER BY id")))
        .stream()
        .map(row -> row.stream().map(RawTable::literal).toList())
        .toList();
  }

  private String selected(Pin<?> pin) {
    return switch (engine) {
      case POSTGRESQL -> "CAST(" + column(pin) + " AS text)";
      case MARIADB, MYSQL ->
          pin.at(0).value() instanceof byte[]
              ? "CAST(" + column(pin) + " AS BINARY)"
              : "CAST(" + column(pin) + " AS CHAR)";
      case SQLITE -> column(pin);
    };
  }

  private static String literal(Object value) {
    if (value instanceof byte[] bytes) {
      return "X'" + HexFormat.of().formatHex(bytes) + "'";
    }
    return value instanceof String text ? Pin.quoted(text) : String.valueOf(value);
  }

  @Override
  public void close() throws SQLException {
    plain.close();
  }
}
