package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.api.Setting;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.table.Cells;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an insert's rows at once, for where the insert must be one piece of SQL. */
public final class InsertRows {
  /** The rows that {@link #sample} gives at most. */
  public static final int SAMPLE = 3;

  private InsertRows() {}

  public static List<@Nullable Object[]> all(
      InsertTree insert, Completer completer, Attempt attempt) {

    List<@Nullable Object[]> rows = new ArrayList<>();
    List<RowInput> inputs = insert.inputs().toList();
    try {
      for (RowInput input : inputs) {
        completer.expect(input.format());
        input
            .items()
            .forEach(
                item ->
                    rows.add(
                        completer.complete(
                            Pipeline.present(item, rows.size(), attempt), rows.size())));
      }
    } finally {
      inputs.forEach(input -> input.items().close());
    }
    return rows;
  }

  /** The first few rows, without reading a stream or calling a default. */
  public static List<@Nullable Object[]> sample(
      InsertTree insert, Completer completer, Attempt attempt) {

    List<@Nullable Object[]> rows = new ArrayList<>();
    for (RowInput input : insert.inputs().toList()) {
      completer.expect(input.format());
      if (input.items() instanceof Items.Listed listed) {
        listed.list().stream()
            .limit(SAMPLE - rows.size())
            .forEach(
                item ->
                    rows.add(
                        completer.complete(
                            Pipeline.present(item, rows.size(), attempt), rows.size())));
      } else if (rows.size() < SAMPLE) {
        rows.add(completer.typicalRow());
      }
    }
    return rows;
  }

  /** Whether any row may have an expression among its values. It calls no code of the user's. */
  public static boolean hasExpressions(InsertTree insert) {
    for (RowInput input : insert.inputs().toList()) {
      boolean plain =
          input.format() instanceof RowInput.FromEntities
              || (input.items() instanceof Items.Listed listed
                  && listed.list().stream()
                      .allMatch(
                          item ->
                              item instanceof Cells<?> row && Setting.expressions(row).isEmpty()));
      if (!plain) {
        return true;
      }
    }
    return false;
  }

  /** The number of rows, or -1 if it is known only by reading them. */
  public static long count(BulkTree insert) {
    long count = 0;
    for (RowInput input : insert.inputs().toList()) {
      if (!(input.items() instanceof Items.Listed listed)) {
        return -1;
      }
      count += listed.list().size();
    }
    return count;
  }
}
