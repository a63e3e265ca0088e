package dev.rowsmith.internal.exec;

import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.Completer;
import dev.rowsmith.internal.bulk.RowReader;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.Chain;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.internal.tree.RowKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a delete by key, read before it runs.
 *
 * @param delete has the same rows, in lists, since a stream can be read only once
 */
record DeletedKeys(KeyedTree delete, List<RowKey> keys) {
  static DeletedKeys of(KeyedTree delete, Attempt attempt) {
    Chain<RowInput> listed = Chain.empty();
    List<RowKey> keys = new ArrayList<>();
    for (RowInput input : delete.inputs().toList()) {
      RowReader reader = RowReader.of(input.format(), delete.table(), attempt);
      List<@Nullable Object> items = new ArrayList<>();
      try {
        input
            .items()
            .forEach(
                item -> {
                  // The source may fill one map again and again.
                  items.add(item instanceof Map<?, ?> map ? new LinkedHashMap<>(map) : item);
                  RowKey key = item == null ? null : key(delete, reader, item, attempt);
                  if (key != null) {
                    keys.add(key);
                  }
                });
      } finally {
        input.items().close();
      }
      listed = listed.append(new RowInput(new Items.Listed(items), input.format()));
    }
    return new DeletedKeys(delete.with(new InsertTree.Given(listed, delete.bindings())), keys);
  }

  /** Null for a bad row, which the delete itself will name or reject. */
  private static @Nullable RowKey key(
      KeyedTree delete, RowReader reader, Object item, Attempt attempt) {
    @Nullable Object[] cells = new Object[delete.table().columns().size()];
    Arrays.fill(cells, Cell.UNSET);
    @Nullable Object[] stored = new Object[delete.key().size()];
    try {
      reader.read(item, cells, 0);
      for (int i = 0; i < stored.length; i++) {
        ColumnModel column = delete.key().get(i);
        Object cell = cells[column.index()];
        if (!Cell.isValue(cell) || Terms.nodeIfAny(cell) != null) {
          return null;
        }
        stored[i] = Completer.stored(column, cell, reader.isUntyped(), 0, attempt);
      }
    } catch (RowsmithException e) {
      return null;
    }
    return new RowKey(stored).rounded(delete.key());
  }
}
