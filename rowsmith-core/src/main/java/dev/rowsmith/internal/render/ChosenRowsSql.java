package dev.rowsmith.internal.render;

import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes an update or a delete that is joined to a derived table of its rows' keys and new values.
 * The server fills that table before it writes the first row, so the write cannot see what its
 * foreign keys' actions do. It is for a database that would otherwise judge each row as it goes.
 */
final class ChosenRowsSql {
  private static final String CHOSEN = "rowsmith_chosen";

  private static final String WRITTEN = "rowsmith_written";

  private ChosenRowsSql() {}

  static void write(SqlBuilder sql, WriteTree write, KeyModel key) {
    Source target = write.target();
    Source written = new Source(target.table(), WRITTEN);
    List<Assignment> assignments =
        write instanceof UpdateTree update ? update.assignments() : List.of();
    List<Node> keyColumns = target.refs(key.columns());
    List<Node> selected = new ArrayList<>(keyColumns);
    List<Assignment> copied = new ArrayList<>();
    for (Assignment set : assignments) {
      if (set.isComputed()) {
        selected.add(set.value());
      }
      copied.add(
          set.isComputed()
              ? new Assignment(set.column(), column(selected, selected.size() - 1))
              : set);
    }
    sql.append(write.deletes() ? "DELETE" : "UPDATE").extras(write.extras(), null).append(" ");
    if (write.deletes()) {
      sql.append(WRITTEN + " FROM ");
    }
    SelectTree rows =
        Matching.of(write).select(selected).with(RowLock.UPDATE).with(write.extras().hints());
    FromSql.nested(sql, () -> SelectSql.write(sql, rows.unmerged(), Outputs.PLAIN.named()));
    sql.append(" AS " + CHOSEN + " " + sql.syntax().joinInOrder() + " ")
        .table(target)
        .append(" AS " + WRITTEN + " ON ");
    sql.join(
        " AND ",
        key.columns(),
        part ->
            sql.expression(written.ref(part))
                .append(" = ")
                .expression(column(selected, key.columns().indexOf(part))));
    if (!write.deletes()) {
      sql.append(" SET ")
          .join(
              ", ",
              copied,
              set ->
                  sql.expression(written.ref(set.column().column()))
                      .append(" = ")
                      .assigned(set.value(), set.column().column()));
    }
  }

  private static Node column(List<Node> selected, int position) {
    return Nodes.raw(selected.get(position).type(), CHOSEN + "." + SetTree.columnName(position));
  }
}
