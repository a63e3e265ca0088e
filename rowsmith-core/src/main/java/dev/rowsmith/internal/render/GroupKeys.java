package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Op;
import java.util.List;

/**
 * Marks where a grouped select uses a key that is an expression, for a database that cannot see
 * that by itself. The others write the marked key as it is.
 */
public final class GroupKeys {
  private enum Mark {
    KEY
  }

  private GroupKeys() {}

  static Node mark(Node key) {
    return new Node.Apply(Op.EVALUATED, key.type(), List.of(key), Mark.KEY, key.extent());
  }

  /** Returns whether the node is a mark, whose only operand is the key. */
  public static boolean isKey(Node.Apply node) {
    return node.detail() instanceof Mark;
  }
}
