package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An order, and the stretch of it that is wanted. */
public record Window(List<SortKey> order, @Nullable Long limit, long offset) {
  public static final Window ALL = new Window(List.of(), null, 0);

  public Window thenBy(List<SortKey> keys) {
    return new Window(Lists.concat(order, keys), limit, offset);
  }

  public Window limit(long rows) {
    return new Window(order, notNegative(rows), offset);
  }

  public Window offset(long rows) {
    return new Window(order, limit, notNegative(rows));
  }

  public boolean cuts() {
    return limit != null || offset > 0;
  }

  public Window map(UnaryOperator<Node> change) {
    return new Window(
        order.stream()
            .map(key -> new SortKey(change.apply(key.node()), key.descending(), key.nullsBefore()))
            .toList(),
        limit,
        offset);
  }

  private static long notNegative(long rows) {
    if (rows < 0) {
      throw new IllegalArgumentException(
          "A limit or offset cannot be negative, and this is " + rows + ".");
    }
    return rows;
  }
}
