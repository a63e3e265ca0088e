package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Tuple;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.EntityMapper;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a table without a class tuples for entities. */
public final class TupleMapper implements EntityMapper<Tuple> {
  private List<Column<Tuple, ?>> columns = List.of();
  private TupleValue.Layout layout = new TupleValue.Layout(List.of());

  /**
   * Called once, by the table's constructor, since the columns need the mapper before they exist.
   */
  public void bind(List<Column<Tuple, ?>> tableColumns) {
    columns = tableColumns;
    layout = new TupleValue.Layout(columns.stream().<Projection<?>>map(Projections::of).toList());
  }

  @Override
  public Tuple fromValues(@Nullable Object[] values) {
    return layout.apply(Arrays.copyOf(values, columns.size()));
  }

  @Override
  public void toValues(Tuple entity, @Nullable Object[] values) {
    for (int i = 0; i < columns.size(); i++) {
      values[i] = entity.get(columns.get(i));
    }
  }
}
