package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RowInput;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads an insert's rows as expressions, for where the insert must be one piece of SQL. In each
 * row, a column that is not set is null.
 */
public final class InsertRows {
  /** The rows that {@link #sample} gives at most. */
  public static final int SAMPLE = 3;

  private InsertRows() {}

  public static List<@Nullable Node[]> all(InsertTree insert, Clock clock, Attempt attempt) {
    RowCompleter completer =
        new RowCompleter(insert, clock, (column, node) -> node, attempt, /* trial= */ false);
    List<@Nullable Node[]> rows = new ArrayList<>();
    List<RowInput> inputs = insert.inputs().toList();
    try {
      for (RowInput input : inputs) {
        completer.expect(input.format());
        input
            .items()
            .forEach(
                item -> rows.add(nodes(insert.table(), completer.complete(item, rows.size()))));
      }
    } finally {
      inputs.forEach(input -> input.items().close());
    }
    return rows;
  }

  /** The first few rows, without reading a stream or calling a default. */
  public static List<@Nullable Node[]> sample(InsertTree insert, Clock clock, Attempt attempt) {
    RowCompleter completer =
        new RowCompleter(insert, clock, (column, node) -> node, attempt, /* trial= */ true);
    List<@Nullable Node[]> rows = new ArrayList<>();
    for (RowInput input : insert.inputs().toList()) {
      completer.expect(input.format());
      if (input.items() instanceof Items.Listed listed) {
        listed.list().stream()
            .limit(SAMPLE - rows.size())
            .forEach(
                item -> rows.add(nodes(insert.table(), completer.complete(item, rows.size()))));
      } else if (rows.size() < SAMPLE) {
        rows.add(nodes(insert.table(), completer.typicalRow()));
      }
    }
    return rows;
  }

  /** The number of rows, or -1 if it is known only by reading them. */
  public static long count(InsertTree insert) {
    long count = 0;
    for (RowInput input : insert.inputs().toList()) {
      if (!(input.items() instanceof Items.Listed listed)) {
        return -1;
      }
      count += listed.list().size();
    }
    return count;
  }

  private static @Nullable Node[] nodes(TableModel table, @Nullable Object[] cells) {
    @Nullable Node[] nodes = new Node[cells.length];
    for (ColumnModel column : table.columns()) {
      Object cell = cells[column.index()];
      nodes[column.index()] =
          cell == Cell.UNSET
              ? null
              : cell instanceof Node node ? node : new Node.Bind(column.type(), cell);
    }
    return nodes;
  }
}
