package dev.rowsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.table.Cells;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Shows compiled checks what a generated class told core. */
public final class Probe {
  private Probe() {}

  public static TableModel model(Table<?> table) {
    return Terms.source(table).table();
  }

  public static ColumnModel model(Column<?, ?> column) {
    return Terms.column(column);
  }

  public static List<String> names(Table<?> table) {
    return table.columns().stream().map(Column::name).toList();
  }

  public static List<String> nullable(Table<?> table) {
    return model(table).columns().stream()
        .filter(ColumnModel::nullable)
        .map(ColumnModel::attribute)
        .toList();
  }

  /** The keys and then the indexes, each as its name and columns. */
  public static List<String> keys(Table<?> table) {
    return Stream.concat(model(table).keys().stream(), model(table).indexes().stream())
        .map(key -> key.name() + key.columnNames())
        .toList();
  }

  /** Every setting, earliest first. */
  public static List<String> settings(Cells<?> cells) {
    List<String> settings = new ArrayList<>();
    cells.forEachSetting((column, value) -> settings.add(0, column.attribute() + "=" + value));
    return settings;
  }

  public static <E> Object[] values(Table<E> table, E entity) {
    Object[] values = new Object[table.columns().size()];
    Arrays.fill(values, "left over");
    model(table).mapper().toValues(entity, values);
    return values;
  }

  @SuppressWarnings("unchecked")
  public static <E> E entity(Table<E> table, Object... values) {
    return (E) model(table).mapper().fromValues(values);
  }

  /** Takes an entity to its stored form and back. */
  public static <E> E roundTrip(Table<E> table, E entity) {
    Object[] values = values(table, entity);
    for (ColumnModel column : model(table).columns()) {
      Object value = values[column.index()];
      if (value != null) {
        assertThat(value).isInstanceOf(column.type().javaType());
        values[column.index()] = column.type().fromStored(column.type().toStored(value));
      }
    }
    return entity(table, values);
  }
}
