package dev.rowsmith.benchmarks.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rowsmith.benchmarks.contender.Keys;
import dev.rowsmith.benchmarks.workload.Item;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/** PostgreSQL's binary COPY, in small chunks, so that the server works while more is encoded. */
final class BinaryCopy {
  private static final byte[] HEADER = {
    'P', 'G', 'C', 'O', 'P', 'Y', '\n', (byte) 0xff, '\r', '\n', 0, 0, 0, 0, 0, 0, 0, 0, 0
  };
  private static final short TRAILER = -1;
  private static final int CHUNK_BYTES = 64 * 1024;
  private static final int MAX_ROW_BYTES = 1024;

  private BinaryCopy() {}

  static Keys insert(Connection connection, List<Item> rows) throws SQLException {
    copy(connection, "item", Shape.FRESH, rows, null);
    return Keys.none();
  }

  /** Takes the keys from the sequence, and sends them with the rows. */
  static Keys insertWithKeys(Connection connection, List<Item> rows) throws SQLException {
    long[] keys = nextKeys(connection, rows.size());
    copy(connection, "item", Shape.KEYED, rows, keys);
    return Keys.of(keys);
  }

  /** Copies into the temporary table {@code source}, and runs a statement that reads it. */
  static Way staged(Shape shape, String sql) {
    String create =
        "CREATE TEMPORARY TABLE source ON COMMIT DROP AS SELECT %s FROM item WITH NO DATA"
            .formatted(shape.columns());
    return (connection, rows) -> {
      try (Statement statement = connection.createStatement()) {
        statement.execute(create);
        copy(connection, "source", shape, rows, null);
        statement.execute(sql);
      }
      return Keys.none();
    };
  }

  /** The keys come as one array, which costs less than a row for each. */
  private static long[] nextKeys(Connection connection, int count) throws SQLException {
    try (PreparedStatement statement =
        connection.prepareStatement(
            "SELECT ARRAY(SELECT nextval('item_id_seq') FROM (SELECT generate_series(1, ?)) n)")) {
      statement.setInt(1, count);
      try (ResultSet result = statement.executeQuery()) {
        result.next();
        var boxed = (Long[]) result.getArray(1).getArray();
        var keys = new long[count];
        Arrays.setAll(keys, i -> boxed[i]);
        return keys;
      }
    }
  }

  /** Any {@code keys} take the place of the rows' own. */
  private static void copy(
      Connection connection, String table, Shape shape, List<Item> rows, long @Nullable [] keys)
      throws SQLException {
    CopyIn copy =
        connection
            .unwrap(PGConnection.class)
            .getCopyAPI()
            .copyIn("COPY " + table + " (" + shape.columns() + ") FROM STDIN (FORMAT binary)");
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES + MAX_ROW_BYTES).put(HEADER);
    for (int i = 0; i < rows.size(); i++) {
      Item item = rows.get(i);
      encode(chunk, shape, item, keys == null ? item.id() : keys[i]);
      if (chunk.position() >= CHUNK_BYTES) {
        send(copy, chunk);
      }
    }
    send(copy, chunk.putShort(TRAILER));
    copy.endCopy();
  }

  @SuppressWarnings("ByteBufferBackingArray") // The buffer is our own, and starts at 0.
  private static void send(CopyIn copy, ByteBuffer chunk) throws SQLException {
    copy.writeToCopy(chunk.array(), 0, chunk.position());
    chunk.clear();
  }

  private static void encode(ByteBuffer out, Shape shape, Item item, long key) {
    out.putShort((short) shape.width());
    if (shape == Shape.CHANGE) {
      out.putInt(Integer.BYTES).putInt(item.quantity());
    } else {
      byte[] name = item.name().getBytes(UTF_8);
      byte[] email = item.email().getBytes(UTF_8);
      out.putInt(name.length).put(name);
      out.putInt(email.length).put(email);
      out.putInt(Integer.BYTES).putInt(item.quantity());
      out.putInt(Double.BYTES).putDouble(item.price());
      out.putInt(1).put((byte) (item.active() ? 1 : 0));
      out.putInt(Long.BYTES).putLong(item.stamp());
    }
    if (shape != Shape.FRESH) {
      out.putInt(Long.BYTES).putLong(key);
    }
  }
}
