package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Chain;

/** A write that takes rows of the user's. */
public sealed interface BulkTree extends WriteTree permits InsertTree, KeyedTree {
  /** False for an insert from a query, which has no inputs. */
  default boolean takesRows() {
    return !(this instanceof InsertTree insert && insert.input() instanceof InsertTree.Queried);
  }

  Chain<RowInput> inputs();

  BulkOptions options();

  BulkTree with(BulkOptions options);

  /** For the parameters of expressions in the rows. */
  Bindings bindings();
}
