package dev.rowsmith.benchmarks.workload;

import java.util.List;
import java.util.stream.LongStream;

/** What the table holds before a write, the write's input, and what the table must hold after. */
record Dataset(List<Item> before, List<Item> input, List<Item> after) {
  static Dataset of(Work work, int rows) {
    List<Item> fresh = samples(rows, 1);
    return switch (work) {
      case INSERT, INSERT_KEYS, REJECTS -> new Dataset(List.of(), fresh, fresh);
      case UPSERT ->
          new Dataset(
              samples(rows, 0).stream().filter(item -> item.id() % 2 == 0).toList(), fresh, fresh);
      case UPDATE -> {
        List<Item> old = samples(rows, 0);
        List<Item> changed =
            old.stream().map(item -> item.withQuantity(item.quantity() + 1)).toList();
        yield new Dataset(old, changed, changed);
      }
    };
  }

  private static List<Item> samples(int rows, int version) {
    return LongStream.rangeClosed(1, rows).mapToObj(id -> Item.sample(id, version)).toList();
  }
}
