package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.catalog.ColumnFit;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.value.Equality;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row is an array with a cell for each of the table's columns. A cell is a value, null, {@link
 * #UNSET} or an {@link Sql}.
 */
public final class Cell {
  /** The row does not set the column. */
  public static final Object UNSET = new Object();

  /** An expression. */
  public record Sql(Node node, Rendered rendered) {}

  private Cell() {}

  /** A cell that is set, as an expression. */
  public static Node node(@Nullable Object cell, ColumnFit column) {
    return cell instanceof Sql sql ? sql.node() : new Node.Bind(column.sent(), cell);
  }

  /** Whether a cell is a value that is not null. */
  public static boolean isValue(@Nullable Object cell) {
    return cell != null && cell != UNSET && !(cell instanceof Sql);
  }

  /** A form of a stored value that is equal whenever the values are, collations aside. */
  public static @Nullable Object comparable(@Nullable Object stored) {
    return Equality.canonical(stored);
  }

  /** The values at some positions of a row, as a key for a hash table. */
  public static List<@Nullable Object> key(@Nullable Object[] row, int[] positions) {
    List<@Nullable Object> key = new ArrayList<>(positions.length);
    for (int position : positions) {
      key.add(comparable(row[position]));
    }
    return key;
  }

  public static int[] positions(List<ColumnModel> columns) {
    return columns.stream().mapToInt(ColumnModel::index).toArray();
  }
}
