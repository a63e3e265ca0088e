package dev.rowsmith.internal.bulk;

import dev.rowsmith.error.DataException;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Names;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.statement.MapOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads maps. An embedded value may be a nested map, or have dotted keys. */
final class MapReader implements RowReader {
  private final Map<String, ColumnModel> columns = new LinkedHashMap<>();
  private final Map<String, List<ColumnModel>> embedded = new HashMap<>();
  private final boolean lenient;
  private final Attempt attempt;

  MapReader(TableModel table, Set<MapOption> options, Attempt attempt) {
    this.lenient = options.contains(MapOption.IGNORE_UNKNOWN_KEYS);
    this.attempt = attempt;
    boolean byColumn = options.contains(MapOption.BY_COLUMN_NAME);
    for (ColumnModel column : table.columns()) {
      String key = byColumn ? column.name() : column.attribute();
      if (column.isComputed() && lenient) {
        continue;
      }
      columns.put(key, column);
      for (int dot = key.indexOf('.');
          dot > 0 && !byColumn && !column.isComputed();
          dot = key.indexOf('.', dot + 1)) {
        embedded.computeIfAbsent(key.substring(0, dot), unused -> new ArrayList<>()).add(column);
      }
    }
  }

  @Override
  public void read(Object item, @Nullable Object[] cells, long position) {
    read("", (Map<?, ?>) item, cells, position);
  }

  private void read(String prefix, Map<?, ?> map, @Nullable Object[] cells, long position) {
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      String key = prefix.isEmpty() ? String.valueOf(entry.getKey()) : prefix + entry.getKey();
      Object value = entry.getValue();
      ColumnModel column = columns.get(key);
      if (column != null) {
        cells[column.index()] = value;
      } else if (embedded.containsKey(key)) {
        readEmbedded(key, value, cells, position);
      } else if (!lenient) {
        throw attempt.badRow(
            DataException::new,
            position,
            "has the unknown key \"" + key + "\". " + Names.suggestion(key, columns.keySet()));
      }
    }
  }

  private void readEmbedded(
      String key, @Nullable Object value, @Nullable Object[] cells, long position) {
    if (value == null) {
      embedded.getOrDefault(key, List.of()).forEach(column -> cells[column.index()] = null);
    } else if (value instanceof Map<?, ?> nested) {
      read(key + ".", nested, cells, position);
    } else {
      throw attempt.badRow(
          DataException::new,
          position,
          "has a "
              + value.getClass().getSimpleName()
              + " for the embedded value \""
              + key
              + "\", which takes a map");
    }
  }

  @Override
  public boolean isUntyped() {
    return true;
  }
}
