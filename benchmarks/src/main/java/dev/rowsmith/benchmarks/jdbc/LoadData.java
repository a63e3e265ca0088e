package dev.rowsmith.benchmarks.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rowsmith.benchmarks.contender.Keys;
import dev.rowsmith.benchmarks.workload.Item;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;

/** MariaDB's LOAD DATA LOCAL from a stream, so that the server works while more is encoded. */
final class LoadData {
  private static final int CHUNK_ROWS = 200;
  private static final String SQL =
      "LOAD DATA LOCAL INFILE 'stream' INTO TABLE item CHARACTER SET utf8mb4 (%s)"
          .formatted(Shape.FRESH.columns());

  private LoadData() {}

  static Keys insert(Connection connection, List<Item> rows) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.unwrap(org.mariadb.jdbc.Statement.class).setLocalInfileInputStream(stream(rows));
      // LOCAL turns errors into warnings, and skips or changes the row.
      if (statement.executeUpdate(SQL) != rows.size() || statement.getWarnings() != null) {
        throw new SQLException("LOAD DATA skipped or changed a row", statement.getWarnings());
      }
    }
    return Keys.none();
  }

  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing newer.
  private static InputStream stream(List<Item> rows) {
    Iterator<List<Item>> chunks = Pages.of(rows, CHUNK_ROWS).iterator();
    return new SequenceInputStream(
        new Enumeration<InputStream>() {
          @Override
          public boolean hasMoreElements() {
            return chunks.hasNext();
          }

          @Override
          public InputStream nextElement() {
            return new ByteArrayInputStream(encode(chunks.next()));
          }
        });
  }

  private static byte[] encode(List<Item> rows) {
    var text = new StringBuilder(rows.size() * 80);
    for (Item item : rows) {
      text.append(escape(item.name())).append('\t');
      text.append(escape(item.email())).append('\t');
      text.append(item.quantity()).append('\t');
      text.append(item.price()).append('\t');
      text.append(item.active() ? '1' : '0').append('\t');
      text.append(item.stamp()).append('\n');
    }
    return text.toString().getBytes(UTF_8);
  }

  private static String escape(String value) {
    return value.replace("\\", "\\\\").replace("\t", "\\t").replace("\n", "\\n");
  }
}
