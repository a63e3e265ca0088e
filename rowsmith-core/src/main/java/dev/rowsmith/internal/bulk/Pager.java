package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.tree.InsertTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers rows into pages that are bounded in rows and in bytes. */
final class Pager {
  /** Takes a page, and whether it is the whole input. */
  @FunctionalInterface
  interface Sink {
    void accept(Page page, boolean whole);
  }

  static final int DEFAULT_ROWS = 10_000;

  /** A page's heap is less than its weight, so this leaves most of even a 64 MB heap free. */
  private static final long MAX_WEIGHT = 8 << 20;

  private final int maxRows;
  private final int[] large;
  private final Sink sink;
  private List<@Nullable Object[]> rows = new ArrayList<>();
  private long weight;
  private long first;

  Pager(InsertTree insert, Sink sink) {
    this.maxRows = maxRows(insert);
    this.sink = sink;
    int[] found = new int[insert.table().columns().size()];
    int count = 0;
    for (ColumnModel column : insert.table().columns()) {
      if (column.kind().hasVariableSize()) {
        found[count++] = column.index();
      }
    }
    this.large = Arrays.copyOf(found, count);
  }

  static int maxRows(InsertTree insert) {
    return Objects.requireNonNullElse(insert.options().pageSize(), DEFAULT_ROWS);
  }

  /** The position that the next row will have. */
  long position() {
    return first + rows.size();
  }

  /**
   * A full page is passed on only when another row comes, so that the last page is known to be the
   * last.
   */
  void add(@Nullable Object[] row, boolean mayHaveSql) {
    long added = mayHaveSql ? Page.weigh(row) : Page.weigh(row, large);
    if (rows.size() == maxRows || (weight + added > MAX_WEIGHT && !rows.isEmpty())) {
      flush(false);
    }
    rows.add(row);
    weight += added;
  }

  void finish() {
    if (!rows.isEmpty()) {
      flush(first == 0);
    }
  }

  private void flush(boolean whole) {
    Page page = new Page(rows, first, weight);
    first += rows.size();
    rows = new ArrayList<>(whole ? 0 : rows.size());
    weight = 0;
    sink.accept(page, whole);
  }
}
