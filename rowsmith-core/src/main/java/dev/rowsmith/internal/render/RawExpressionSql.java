package dev.rowsmith.internal.render;

import dev.rowsmith.internal.sql.RawText;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import java.util.List;

/** Writes raw SQL, with its arguments in the places of its placeholders. */
final class RawExpressionSql {
  private RawExpressionSql() {}

  static void write(SqlBuilder sql, Node.Apply node) {
    List<String> fragments =
        node.detail() instanceof RawText text
            ? sql.syntax().fragments(text)
            : Nodes.fragments(node);
    for (int i = 0; i < node.children().size(); i++) {
      sql.append(fragments.get(i));
      if (node.operand(i) instanceof Node.Bind value) {
        sql.operators().argument(sql, value);
      } else {
        sql.operand(node.operand(i));
      }
    }
    sql.append(fragments.get(node.children().size()));
  }
}
