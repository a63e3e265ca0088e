package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.value.Texts;
import dev.rowsmith.table.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bytes that rows take on the wire. */
final class Weights {
  /** Covers the text of any fixed-size value, and the punctuation around it. */
  private static final int CELL = 40;

  private Weights() {}

  /** An upper bound. */
  static long of(@Nullable Object[] row) {
    long bytes = 0;
    for (Object cell : row) {
      bytes += ofCell(cell);
    }
    return bytes;
  }

  /** As {@link #of(Object[])}, where only the cells at some positions can be large. */
  static long of(@Nullable Object[] row, int[] large) {
    long bytes = (long) CELL * (row.length - large.length);
    for (int position : large) {
      bytes +=
          row[position] instanceof String text ? CELL + 3L * text.length() : ofCell(row[position]);
    }
    return bytes;
  }

  /** Takes each character as three bytes, and each byte as escaped. */
  private static long ofCell(@Nullable Object cell) {
    if (cell instanceof String text) {
      return CELL + 3L * text.length();
    }
    if (cell instanceof byte[] bytes) {
      return CELL + 2L * bytes.length;
    }
    if (cell instanceof Json json) {
      return ofCell(json.text());
    }
    if (cell instanceof BigDecimal decimal) {
      return CELL + decimal.precision() + Math.abs((long) decimal.scale());
    }
    if (cell instanceof ArrayList<?> elements) {
      // Elements are escaped once more, inside the array.
      return CELL + 3 * of(elements.toArray());
    }
    if (cell instanceof Cell.Sql sql) {
      return ofCell(sql.rendered().sql())
          + of(sql.rendered().binds().stream().map(Node.Bind::stored).toArray());
    }
    return CELL;
  }

  /** What the first cells of a row really take, which is slower to find. */
  static long exactly(@Nullable Object[] row, int width) {
    return Stream.of(row).limit(width).mapToLong(Weights::escapedSize).sum();
  }

  private static long escapedSize(@Nullable Object cell) {
    if (cell instanceof byte[] bytes) {
      return bytes.length
          + IntStream.range(0, bytes.length).filter(i -> needsEscape(bytes[i])).count();
    }
    String text = Cell.isValue(cell) ? String.valueOf(cell) : "";
    return Texts.utf8Length(text) + text.chars().filter(Weights::needsEscape).count();
  }

  private static boolean needsEscape(int c) {
    return c == 0 || c == '\'' || c == '"' || c == '\\';
  }
}
