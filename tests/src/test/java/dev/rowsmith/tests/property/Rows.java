package dev.rowsmith.tests.property;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The rows that an expression is worked out on in Java: all the tables', and each current one. */
record Rows(Map<Shape.Storage, List<List<Long>>> tables, Map<Shape<?>, List<Long>> current) {
  static Rows of(Snapshot now) {
    return new Rows(now.visibleRows(), Map.of());
  }

  Rows with(Shape<?> table, List<Long> row) {
    Map<Shape<?>, List<Long>> more = new HashMap<>(current);
    more.put(table, row);
    return new Rows(tables, more);
  }

  /** These rows, once with each of a table's as its current one. */
  Stream<Rows> each(Shape<?> table) {
    return tables.get(table.storage()).stream().map(row -> with(table, row));
  }

  Long get(Shape<?> table, int column) {
    return current.get(table).get(column);
  }

  long id(Shape<?> table) {
    return get(table, 0);
  }
}
