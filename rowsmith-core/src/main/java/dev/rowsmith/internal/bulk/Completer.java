package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.internal.value.Coercions;
import org.jspecify.annotations.Nullable;

/** Turns one of the user's objects into a row of stored values, and refuses what is missing. */
public interface Completer {
  /** Makes the cell for an expression that is not a plain value. */
  @FunctionalInterface
  interface Expressions {
    @Nullable Object cell(ColumnModel column, Node expression);
  }

  /** Says what form the following objects have. */
  void expect(RowInput.Format format);

  @Nullable Object[] complete(Object item, long position);

  /** A row such as a stream that cannot be looked at is taken to have. */
  @Nullable Object[] typicalRow();

  /** Whether any row so far has SQL in it. */
  boolean metExpression();

  /**
   * Stands for a value in a trial run, where the user's code must not be called. No two are equal,
   * so no row seems to refer to another.
   */
  static Object unknown() {
    return new Object();
  }

  /**
   * The stored form of one of the user's values. With {@code untyped}, it is converted as parsed
   * JSON is.
   */
  static @Nullable Object stored(
      ColumnModel column, @Nullable Object value, boolean untyped, long position, Attempt attempt) {
    if (value == null) {
      return null;
    }
    try {
      Object stored =
          untyped ? Coercions.toStored(column.type(), value) : column.type().toStored(value);
      // The row waits in a page while its source moves on, and may reuse its buffer.
      return stored instanceof byte[] bytes ? bytes.clone() : stored;
    } catch (BadValue e) {
      throw attempt.badValue(position, column, value, e);
    }
  }
}
