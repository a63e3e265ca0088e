package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Chain;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import java.util.Map;

/** An insert of rows. */
public record InsertTree(
    Source target,
    Chain<RowInput> inputs,
    Map<ColumnModel, Node> fixed,
    Map<ColumnModel, Node> fallbacks,
    BulkOptions options)
    implements Tree {
  public TableModel table() {
    return target.table();
  }
}
