package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.TableModel;
import java.util.List;

/** A statement that changes a table. */
public sealed interface WriteTree extends Tree
    permits BulkTree, PlainInsertTree, UpdateTree, DeleteTree {
  Source target();

  Extras extras();

  WriteTree returning(List<Node> outputs);

  default TableModel table() {
    return target().table();
  }

  default boolean deletes() {
    return this instanceof DeleteTree;
  }

  /** Whether it is a hard delete. */
  default boolean deletesForGood() {
    return false;
  }
}
