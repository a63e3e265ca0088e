package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import org.jspecify.annotations.Nullable;

/**
 * Writes a LIKE that counts case, and that an index can serve.
 *
 * <p>The exact test names a collation of its own, and uses no index. So tests of the pattern's
 * fixed start are added, in the column's collation. They are true wherever the exact test is, and
 * so change no result, under NOT either.
 */
final class MariaDbLikes {
  /** More of a prefix than this would hardly narrow a search. */
  private static final int LONGEST_PREFIX = 200;

  /** The escape is named, because a server mode would switch the default off. */
  private static final String EXACT = "{0} LIKE {1} ESCAPE X'5C'";

  private MariaDbLikes() {}

  /** The exact pattern is the operation's own, in a collation that compares code points. */
  static void write(SqlBuilder sql, Node.Apply like, Node exactPattern) {
    Node text = like.operand(0);
    if (!(Nodes.unlabelled(text) instanceof Node.Reference column)) {
      sql.format(EXACT, text, exactPattern);
      return;
    }
    // In the pattern's own collation an index would serve the exact test, and lose some matches.
    Node unindexed = Spellings.wrap("CONVERT(", column, " USING utf8mb4)");
    String pattern = constant(like.operand(1));
    String prefix = pattern == null ? "" : prefix(pattern);
    sql.append("(").format(EXACT, unindexed, exactPattern);
    AsciiPrefixRange.write(sql, column, prefix);
    EncodedPrefixRange.write(sql, column, prefix);
    sql.append(")");
  }

  /** The text of a value, or of values joined together. Null for anything else. */
  private static @Nullable String constant(Node node) {
    if (!node.is(Op.CONCAT) && !node.is(Op.LABEL)) {
      return node instanceof Node.Bind value && value.stored() instanceof String text ? text : null;
    }
    StringBuilder whole = new StringBuilder();
    for (Node part : node.children()) {
      String text = constant(part);
      if (text == null) {
        return null;
      }
      whole.append(text);
    }
    return whole.toString();
  }

  /** What every match starts with. */
  private static String prefix(String pattern) {
    StringBuilder prefix = new StringBuilder();
    int[] characters = pattern.codePoints().limit(LONGEST_PREFIX).toArray();
    for (int i = 0; i < characters.length && characters[i] != '%' && characters[i] != '_'; i++) {
      i += characters[i] == '\\' ? 1 : 0;
      // Collations differ too much over control characters, and no column has half a pair.
      if (i == characters.length
          || Character.isISOControl(characters[i])
          || Character.getType(characters[i]) == Character.SURROGATE) {
        break;
      }
      prefix.appendCodePoint(characters[i]);
    }
    return prefix.toString();
  }

  /** The pattern for all that starts with a prefix, where an exclamation mark escapes. */
  static String startingWith(String prefix) {
    return prefix.replace("!", "!!").replace("%", "!%").replace("_", "!_") + "%";
  }
}
