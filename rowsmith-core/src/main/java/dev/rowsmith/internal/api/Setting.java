package dev.rowsmith.internal.api;

import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.table.Cells;
import dev.rowsmith.table.Column;
import org.jspecify.annotations.Nullable;

/** Cells that Rowsmith itself builds. */
public final class Setting<E> extends Cells<E> {
  private Setting() {}

  private Setting(Cells<E> previous, Column<E, ?> column, @Nullable Object value) {
    super(previous, column, value);
  }

  public static <E> Cells<E> none() {
    return new Setting<>();
  }

  /** The column must be of the cells' table. */
  public static <E> Cells<E> of(Cells<E> previous, Column<?, ?> column, @Nullable Object value) {
    return new Setting<>(previous, Unchecked.<Column<E, ?>>cast(column), value);
  }
}
