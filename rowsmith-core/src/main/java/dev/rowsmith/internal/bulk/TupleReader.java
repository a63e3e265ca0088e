package dev.rowsmith.internal.bulk;

import dev.rowsmith.error.DataException;
import dev.rowsmith.internal.jdbc.Attempt;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads lists of values by position. */
final class TupleReader implements RowReader {
  private final int[] columns;
  private final Attempt attempt;

  TupleReader(int[] columns, Attempt attempt) {
    this.columns = columns;
    this.attempt = attempt;
  }

  @Override
  public void read(Object item, @Nullable Object[] cells, long position) {
    List<?> values = (List<?>) item;
    if (values.size() != columns.length) {
      throw attempt.badRow(
          DataException::new,
          position,
          "has " + values.size() + " values for " + columns.length + " columns");
    }
    int i = 0;
    for (Object value : values) {
      cells[columns[i++]] = value;
    }
  }

  @Override
  public boolean isUntyped() {
    return true;
  }
}
