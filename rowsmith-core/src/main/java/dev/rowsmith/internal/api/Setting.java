package dev.rowsmith.internal.api;

import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.table.Cells;
import dev.rowsmith.table.Column;
import java.util.ArrayList;
import java.util.List;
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

  /** The expressions among some cells' values. */
  public static List<Node> expressions(Cells<?> cells) {
    List<Node> nodes = new ArrayList<>(0);
    cells.forEachSetting(
        (column, value) -> {
          Node node = Terms.nodeIfAny(value);
          if (node != null) {
            nodes.add(node);
          }
        });
    return nodes;
  }
}
