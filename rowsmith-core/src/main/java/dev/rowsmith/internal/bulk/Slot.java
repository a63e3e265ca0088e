package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.catalog.ColumnFit;
import dev.rowsmith.internal.model.ColumnModel;

/**
 * A column that a statement names.
 *
 * @param holes whether some rows leave it to its default
 * @param expressions whether some rows give it SQL
 */
public record Slot(ColumnFit fit, boolean holes, boolean expressions) {
  public ColumnModel column() {
    return fit.column();
  }

  public int index() {
    return fit.column().index();
  }

  /** Whether every row gives it a value or null. */
  public boolean isPlain() {
    return !holes && !expressions;
  }
}
