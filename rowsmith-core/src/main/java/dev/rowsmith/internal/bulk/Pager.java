package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.internal.tree.BulkTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers rows into pages that are bounded in rows and in bytes. */
final class Pager {
  /** Takes a page, and whether it is the last. */
  @FunctionalInterface
  interface Sink {
    void accept(Page page, boolean last);
  }

  static final int DEFAULT_ROWS = 10_000;

  /** Where a page is read while the one before it is sent, pages grow so that there are few. */
  private static final int LARGEST_GROWING = 64_000;

  private static final int CACHED_ROWS = 2_000;

  /** Reading a page must take less time than sending the one before it. */
  private static final int GROWTH = 4;

  /** A bad row has its page sent again in halves, which costs less if the page is small. */
  private static final int ROWS_WITH_REJECTS = 2_000;

  /** A page's heap is less than its weight, so this leaves most of even a 64 MB heap free. */
  private static final long MAX_WEIGHT = 8 << 20;

  private static final long MAX_GROWING_WEIGHT = 4 * MAX_WEIGHT;

  /**
   * Stands in for a row that was rejected as it was read, so that the others keep their positions.
   */
  private static final @Nullable Object[] GAP = {};

  private final boolean growing;
  private final int[] large;
  private final Sink sink;
  private List<@Nullable Object[]> rows = new ArrayList<>();
  private int maxRows;
  private long weight;
  private long first;
  private boolean hasSql;
  private boolean hasGaps;

  Pager(BulkTree write, Sink sink) {
    this(write, sink, 0);
  }

  private Pager(BulkTree write, Sink sink, int growingFrom) {
    boolean growing = growingFrom > 0;
    BulkOptions options = write.options();
    this.maxRows =
        growing
            ? Math.min(growingFrom, LARGEST_GROWING)
            : Objects.requireNonNullElse(
                options.pageSize(), options.tolerance() == null ? DEFAULT_ROWS : ROWS_WITH_REJECTS);
    this.growing = growing;
    this.sink = sink;
    this.large = write.table().variableColumns();
  }

  /** For rows that are in memory already. */
  static Pager growing(BulkWrite write, Sink sink) {
    return new Pager(write.tree(), sink, write.routes().get(0).firstPageRows());
  }

  /** The position that the next row will have. */
  long position() {
    return first + rows.size();
  }

  /**
   * Makes the page that is being gathered, and so the next ones, small enough to stay in the
   * processor's cache.
   */
  void stayShort() {
    maxRows = Math.max(CACHED_ROWS, rows.size());
  }

  /**
   * A full page is passed on only when another row comes, so that the last page is known to be the
   * last.
   */
  void add(@Nullable Object[] row, boolean mayHaveSql) {
    add(row, mayHaveSql ? Weights.of(row) : Weights.of(row, large));
    hasSql |= mayHaveSql;
  }

  private void add(@Nullable Object[] row, long added) {
    if (rows.size() == maxRows
        || (weight + added > (growing ? MAX_GROWING_WEIGHT : MAX_WEIGHT) && !rows.isEmpty())) {
      flush(false);
    }
    rows.add(row);
    weight += added;
  }

  void skip() {
    add(GAP, 0);
    hasGaps = true;
  }

  void finish() {
    if (!rows.isEmpty()) {
      flush(true);
    }
  }

  /** Passes on the rows so far, although more may follow. */
  void flush() {
    if (!rows.isEmpty()) {
      int size = maxRows;
      flush(false);
      maxRows = size;
    }
  }

  private void flush(boolean last) {
    List<@Nullable Object[]> full = rows;
    Page page = new Page(full, first, null, weight, hasSql, false);
    if (hasGaps) {
      page = page.pick(IntStream.range(0, full.size()).filter(r -> full.get(r) != GAP).toArray());
    }
    first += full.size();
    maxRows = growing ? Math.min(maxRows * GROWTH, LARGEST_GROWING) : maxRows;
    rows = new ArrayList<>(last ? 0 : full.size());
    weight = 0;
    hasGaps = false;
    sink.accept(page, last);
  }
}
