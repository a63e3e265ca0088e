package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.table.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows of the input.
 *
 * @param first the position in the input of the first of them
 * @param weight at least the bytes that they take on the wire
 */
public record Page(List<@Nullable Object[]> rows, long first, long weight) {
  /** Covers the text of any fixed-size value, and the punctuation around it. */
  private static final int CELL_WEIGHT = 40;

  public int size() {
    return rows.size();
  }

  public Page slice(int from, int to) {
    return from == 0 && to == size()
        ? this
        : new Page(rows.subList(from, to), first + from, weight);
  }

  /** Cuts the page into pieces of at most so many rows and, unless one row is larger, bytes. */
  public List<Page> split(int maxRows, long maxBytes) {
    List<Page> pieces = new ArrayList<>();
    int start = 0;
    while (start < size()) {
      int end = (int) Math.min(size(), (long) start + maxRows);
      if (weight > maxBytes) {
        end = endWithin(start, end, maxBytes);
      }
      pieces.add(slice(start, end));
      start = end;
    }
    return pieces;
  }

  private int endWithin(int start, int limit, long maxBytes) {
    long bytes = weigh(rows.get(start));
    int end = start + 1;
    for (; end < limit; end++) {
      bytes += weigh(rows.get(end));
      if (bytes > maxBytes) {
        break;
      }
    }
    return end;
  }

  static long weigh(@Nullable Object[] row) {
    long bytes = 0;
    for (Object cell : row) {
      bytes += weighCell(cell);
    }
    return bytes;
  }

  /** As {@link #weigh}, where only the cells at some positions can be large. */
  static long weigh(@Nullable Object[] row, int[] large) {
    long bytes = (long) CELL_WEIGHT * (row.length - large.length);
    for (int position : large) {
      bytes += weighCell(row[position]);
    }
    return bytes;
  }

  /** Takes each character as three bytes, and each byte as escaped. */
  private static long weighCell(@Nullable Object cell) {
    if (cell instanceof String text) {
      return CELL_WEIGHT + 3L * text.length();
    }
    if (cell instanceof byte[] bytes) {
      return CELL_WEIGHT + 2L * bytes.length;
    }
    if (cell instanceof Json json) {
      return weighCell(json.text());
    }
    if (cell instanceof BigDecimal decimal) {
      return CELL_WEIGHT + decimal.precision() + Math.abs((long) decimal.scale());
    }
    if (cell instanceof ArrayList<?> elements) {
      // Elements are escaped once more, inside the array.
      return CELL_WEIGHT + 3 * weigh(elements.toArray());
    }
    if (cell instanceof Cell.Sql sql) {
      return weighCell(sql.rendered().sql())
          + weigh(sql.rendered().binds().stream().map(Node.Bind::stored).toArray());
    }
    return CELL_WEIGHT;
  }
}
