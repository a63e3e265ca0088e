package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.value.Casts;
import dev.rowsmith.internal.value.Equality;
import dev.rowsmith.internal.value.Fit;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The stored values of a key. Two keys are equal if they are on every database: numbers count by
 * value, whatever their width, scale or sign of zero. A collation may make more texts equal.
 */
public final class RowKey {
  private static final int PER_STATEMENT = 10_000;

  private final @Nullable Object[] stored;

  public RowKey(@Nullable Object[] stored) {
    this.stored = stored;
    for (int i = 0; i < stored.length; i++) {
      stored[i] =
          stored[i] instanceof BigDecimal decimal
              ? new BigDecimal(Casts.toText(decimal, Limits.NONE))
              : stored[i];
    }
  }

  /** From the Java values of some expressions, which start at an offset. */
  public static RowKey of(List<Node> columns, @Nullable Object[] values, int offset) {
    @Nullable Object[] stored = new Object[columns.size()];
    for (int i = 0; i < stored.length; i++) {
      stored[i] = Values.bind(columns.get(i).type(), values[offset + i]).stored();
    }
    return new RowKey(stored);
  }

  /**
   * The key that a row has once it is written, from its Java values, by the positions of some of
   * its table's columns. They are rounded as the mapping says.
   */
  public static RowKey of(List<ColumnModel> columns, @Nullable Object[] row) {
    return read(columns, row).rounded(columns);
  }

  /** The key of a row that was read, whose table may hold finer values than the mapping writes. */
  public static RowKey read(List<ColumnModel> columns, @Nullable Object[] row) {
    @Nullable Object[] stored = new Object[columns.size()];
    for (int i = 0; i < stored.length; i++) {
      stored[i] = Values.bind(columns.get(i).type(), row[columns.get(i).index()]).stored();
    }
    return new RowKey(stored);
  }

  /** The key as the mapping of its columns rounds it. */
  public RowKey rounded(List<ColumnModel> columns) {
    @Nullable Object[] rounded = new Object[stored.length];
    for (int i = 0; i < stored.length; i++) {
      Object part = stored[i];
      rounded[i] = part == null ? null : Fit.rounded(columns.get(i).type(), part);
    }
    return new RowKey(rounded);
  }

  /** One of the stored values of a whole key. */
  public Object part(int position) {
    return Objects.requireNonNull(stored[position]);
  }

  /** True of the rows that have one of these keys. */
  public static Node among(List<Node> columns, Collection<RowKey> keys) {
    return Nodes.in(columns, keys.stream().<@Nullable Object[]>map(key -> key.stored).toList());
  }

  /** Cuts keys, or what has them, into lists that stay well within a packet. */
  public static <T> List<List<T>> perStatement(List<T> keyed) {
    return Lists.chunks(keyed, PER_STATEMENT);
  }

  /** Whether it has no null. */
  public boolean isWhole() {
    for (Object part : stored) {
      if (part == null) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof RowKey key) || key.stored.length != stored.length) {
      return false;
    }
    for (int i = 0; i < stored.length; i++) {
      if (!Objects.equals(Equality.canonical(stored[i]), Equality.canonical(key.stored[i]))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (Object part : stored) {
      hash = hash * 31 + Objects.hashCode(Equality.canonical(part));
    }
    return hash;
  }
}
