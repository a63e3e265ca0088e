package dev.rowsmith.internal.render;

import dev.rowsmith.expr.JsonPath;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Trait;
import java.util.List;

/**
 * Marks where a grouped select uses a key, for a database that cannot see that by itself. Such a
 * database can be given the key's minimum, which within a group is the key. The others write the
 * marked key as it is.
 */
public final class GroupKeys {
  /** Where a key is used. */
  public enum Use {
    /** In the select list or in ORDER BY. */
    OUTPUT,
    HAVING,
    SUBQUERY,
    /** In raw SQL that may aggregate the key, where no other aggregate can stand. */
    AGGREGATED
  }

  private GroupKeys() {}

  static Node mark(Node key, Use use) {
    return new Node.Apply(Op.EVALUATED, key.type(), List.of(key), use, key.extent());
  }

  /** Returns whether the node is a mark, whose only operand is the key. */
  public static boolean isKey(Node.Apply node) {
    return node.detail() instanceof Use;
  }

  /** Returns whether the node marks a key that is used in this way. */
  public static boolean isKey(Node.Apply node, Use use) {
    return use.equals(node.detail());
  }

  /** Returns whether a key's SQL has placeholders. No server can see that two are one value. */
  public static boolean hasPlaceholders(Node key) {
    return key.has(Trait.VALUE)
        || Nodes.anyPart(
            key, part -> part instanceof Node.Apply apply && apply.detail() instanceof JsonPath);
  }
}
