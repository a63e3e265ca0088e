package dev.rowsmith.benchmarks.workload;

import java.util.List;

/** Tells a right result from a wrong one. */
final class Check {
  private Check() {}

  /** Both lists are in key order. */
  static void verify(Work work, List<Item> expected, List<Item> stored, long[] keys) {
    require("rows stored", expected.size(), stored.size());
    require("keys returned", work == Work.INSERT_KEYS ? expected.size() : 0, keys.length);
    for (int i = 0; i < expected.size(); i++) {
      Item row = expected.get(i);
      Item keyed =
          switch (work) {
            // Generated keys may have gaps.
            case INSERT -> row.withId(stored.get(i).id());
            case INSERT_KEYS -> row.withId(keys[i]);
            case UPSERT, UPDATE, REJECTS -> row;
          };
      require("row", keyed, stored.get(i));
    }
  }

  private static void require(String what, Object expected, Object found) {
    if (!expected.equals(found)) {
      throw new IllegalStateException(what + ": expected " + expected + ", but found " + found);
    }
  }
}
