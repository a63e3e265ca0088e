package dev.rowsmith.table;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Tuple;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A row of a {@link DynamicTable}. It is immutable; {@link #set} returns a copy. */
public final class DynamicRow extends Row<Tuple> {
  DynamicRow() {}

  private DynamicRow(DynamicRow previous, Column<Tuple, ?> column, @Nullable Object value) {
    super(previous, column, value);
  }

  /** Sets a column. Null is SQL's {@code NULL}. */
  public <T extends @Nullable Object> DynamicRow set(Column<Tuple, T> column, @Nullable T value) {
    return new DynamicRow(this, column, value);
  }

  /** Sets a column to an expression, such as a sub-query. */
  public <T extends @Nullable Object> DynamicRow setExpr(
      Column<Tuple, T> column, Expr<? extends T> value) {
    return new DynamicRow(this, column, Objects.requireNonNull(value, "value"));
  }
}
