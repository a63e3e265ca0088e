package dev.rowsmith.benchmarks.jdbc;

import dev.rowsmith.benchmarks.workload.Item;
import java.util.ArrayList;
import java.util.List;

/** Cuts rows into pages. */
final class Pages {
  /** The page size that puts all rows on one page. */
  static final int ALL = Integer.MAX_VALUE;

  private Pages() {}

  static List<List<Item>> of(List<Item> rows, int size) {
    var pages = new ArrayList<List<Item>>();
    for (int from = 0; from < rows.size(); ) {
      int to = from + Math.min(size, rows.size() - from);
      pages.add(rows.subList(from, to));
      from = to;
    }
    return pages;
  }
}
