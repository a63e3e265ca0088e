package dev.rowsmith.table;

import dev.rowsmith.internal.model.Unchecked;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Values for some of a table's columns. A column that is not set differs from one set to null.
 * Instances are immutable: each setter of a generated subclass returns a new one, so a partly built
 * row can be shared.
 *
 * @param <E> the entity
 */
public abstract class Cells<E> {
  // A chain back to the first setter, so that a setter costs the same however wide the row is.
  private final @Nullable Cells<E> previous;
  private final @Nullable Column<E, ?> column;
  private final @Nullable Object value;

  /** For generated code: nothing set. */
  protected Cells() {
    this.previous = null;
    this.column = null;
    this.value = null;
  }

  /** For generated code: the previous values and one more. */
  protected Cells(Cells<E> previous, Column<E, ?> column, @Nullable Object value) {
    this.previous = previous;
    this.column = column;
    this.value = value;
  }

  /** Gives each setting to an action, latest first. A column that was set twice is given twice. */
  public final void forEachSetting(BiConsumer<? super Column<E, ?>, @Nullable Object> action) {
    for (Cells<E> cell = this; cell != null; cell = cell.previous) {
      if (cell.column != null) {
        action.accept(cell.column, cell.value);
      }
    }
  }

  /** Whether a column is set, to a value, null or an expression. */
  public final boolean isSet(Column<E, ?> wanted) {
    return find(wanted) != null;
  }

  /**
   * The value that a column is set to.
   *
   * @throws IllegalArgumentException if it is not set
   * @throws ClassCastException if it is set to an expression
   */
  public final <T extends @Nullable Object> T valueOf(Column<E, T> wanted) {
    Cells<E> cell = find(wanted);
    if (cell == null) {
      throw new IllegalArgumentException(wanted + " is not set.");
    }
    return Unchecked.cast(cell.value);
  }

  private @Nullable Cells<E> find(Column<E, ?> wanted) {
    Cells<E> cell = this;
    while (cell != null && !wanted.equals(cell.column)) {
      cell = cell.previous;
    }
    return cell;
  }

  private Map<Column<E, ?>, @Nullable Object> asMap() {
    Map<Column<E, ?>, @Nullable Object> values = new LinkedHashMap<>();
    forEachSetting(
        (key, set) -> {
          if (!values.containsKey(key)) {
            values.put(key, set);
          }
        });
    return values;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    if (!(other instanceof Cells<?> cells)) {
      return false;
    }
    Map<Column<E, ?>, @Nullable Object> mine = asMap();
    Map<?, ?> theirs = cells.asMap();
    return mine.keySet().equals(theirs.keySet())
        && mine.entrySet().stream()
            .allMatch(cell -> Objects.deepEquals(cell.getValue(), theirs.get(cell.getKey())));
  }

  @Override
  public final int hashCode() {
    return asMap().entrySet().stream()
        .mapToInt(cell -> Arrays.deepHashCode(new Object[] {cell.getKey(), cell.getValue()}))
        .sum();
  }

  /** Names the columns that are set, and leaves their values out. */
  @Override
  public final String toString() {
    return getClass().getSimpleName()
        + asMap().keySet().stream().map(Column::attribute).sorted().toList();
  }
}
