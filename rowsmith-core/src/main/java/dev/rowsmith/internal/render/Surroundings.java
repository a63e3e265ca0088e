package dev.rowsmith.internal.render;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TableModel;

/**
 * What in a statement could depend on the session's settings.
 *
 * @param instants whether it uses a table that has one
 * @param inOrder whether its assignments are to see those before them
 */
public record Surroundings(boolean writes, boolean instants, boolean recursive, boolean inOrder) {
  public static boolean hasInstants(TableModel table) {
    for (ColumnModel column : table.columns()) {
      if (column.kind() == Kind.INSTANT) {
        return true;
      }
    }
    return false;
  }
}
