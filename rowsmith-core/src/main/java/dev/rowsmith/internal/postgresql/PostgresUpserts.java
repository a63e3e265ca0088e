package dev.rowsmith.internal.postgresql;

import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.render.UpsertSyntax;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Types;
import java.util.List;

/**
 * PostgreSQL's upsert. A row is marked in a setting of the transaction's, because {@code xmax}
 * cannot be returned from a partitioned table or a view.
 */
final class PostgresUpserts implements UpsertSyntax {
  private static final List<Node> MARKS =
      List.of(
          Nodes.raw(Types.TEXT, "current_setting('rowsmith.mark', true)"),
          Nodes.raw(Types.TEXT, "set_config('rowsmith.mark', '0', true)"));

  @Override
  public Node marking(int mark) {
    return Spellings.wrap(
        "set_config('rowsmith.mark', ", Spellings.text(Integer.toString(mark)), ", true) <> ''");
  }

  @Override
  public List<Node> marks() {
    return MARKS;
  }
}
