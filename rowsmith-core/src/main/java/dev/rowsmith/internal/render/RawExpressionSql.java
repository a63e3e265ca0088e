package dev.rowsmith.internal.render;

import dev.rowsmith.internal.sql.RawText;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RawWords;
import java.util.List;

/** Writes raw SQL, with its arguments in the places of its placeholders. */
final class RawExpressionSql {
  private RawExpressionSql() {}

  static void write(SqlBuilder sql, Node.Apply node) {
    List<From> tables = node.detail() instanceof RawText ? RawWords.tables(node) : List.of();
    if (tables.isEmpty()) {
      writeText(sql, node);
    } else {
      sql.scopes().withinRaw(tables, node, () -> writeText(sql, node));
    }
  }

  private static void writeText(SqlBuilder sql, Node.Apply node) {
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
