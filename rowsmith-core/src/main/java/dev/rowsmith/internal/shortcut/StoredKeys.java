package dev.rowsmith.internal.shortcut;

import dev.rowsmith.internal.tree.Node;

/** Says what a column makes of a key, so that a row is found by the value that it was given. */
@FunctionalInterface
public interface StoredKeys {
  /** A Java value as the column would store it. */
  Node.Bind asStored(Node.ColumnRef column, Object value);
}
