package dev.rowsmith.statement;

import dev.rowsmith.expr.Param;
import dev.rowsmith.expr.Sortable;
import dev.rowsmith.internal.api.SetBuilder;
import dev.rowsmith.internal.tree.SetTree;
import org.jspecify.annotations.Nullable;

/**
 * A select, or several combined. A combination reads its rows as its first select does, and is
 * sorted by what that selects.
 *
 * @param <T> what each row gives
 */
public sealed interface Read<T extends @Nullable Object> extends Query<T>
    permits Select, SetBuilder {
  /** The different rows of both. */
  default Read<T> union(Read<? extends T> other) {
    return SetBuilder.of(SetTree.Operator.UNION, this, other);
  }

  /** All the rows of both. */
  default Read<T> unionAll(Read<? extends T> other) {
    return SetBuilder.of(SetTree.Operator.UNION_ALL, this, other);
  }

  /** The different rows that both have. */
  default Read<T> intersect(Read<? extends T> other) {
    return SetBuilder.of(SetTree.Operator.INTERSECT, this, other);
  }

  /** The different rows that the other does not have. */
  default Read<T> except(Read<? extends T> other) {
    return SetBuilder.of(SetTree.Operator.EXCEPT, this, other);
  }

  /** Sorts the rows, after any keys given before. */
  Read<T> orderBy(Sortable... keys);

  /** Gives at most so many rows. */
  Read<T> limit(long rows);

  /** Skips so many rows first. */
  Read<T> offset(long rows);

  @Override
  <V> Read<T> bind(Param<V> parameter, @Nullable V value);
}
