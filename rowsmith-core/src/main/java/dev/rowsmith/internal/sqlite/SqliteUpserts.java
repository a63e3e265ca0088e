package dev.rowsmith.internal.sqlite;

import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.render.UpsertSyntax;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Types;
import java.util.List;

/** SQLite's upsert. A row is marked through two of {@link SqliteFunctions}. */
final class SqliteUpserts implements UpsertSyntax {
  private static final List<Node> MARKS = List.of(Nodes.raw(Types.TEXT, "rowsmith_unmark()"));

  @Override
  public Node marking(int mark) {
    return Spellings.wrap("rowsmith_mark(", new Node.Bind(Types.INT, mark), ")");
  }

  @Override
  public List<Node> marks() {
    return MARKS;
  }
}
