package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.Slot;
import dev.rowsmith.internal.keyed.Change;
import dev.rowsmith.internal.keyed.JoinRoute;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import java.util.function.Function;

/** MariaDB's update that is joined to {@code VALUES}. */
final class MariaDbJoin implements JoinRoute.Spelling {
  @Override
  public void write(SqlBuilder sql, Run run, Change change, Runnable values) {
    // The server would fix the types of prepared VALUES by the first rows that it is given.
    change.begin(sql.append(MariaDbSyntax.IN_DRIVER));
    // The empty select names the columns, and gives the key its collation. The others stay untyped,
    // so that only their real column converts them.
    sql.append("(SELECT ")
        .join(
            ", ",
            run.slots(),
            slot ->
                sql.append(
                        change.finding().contains(slot)
                            ? sql.syntax().quote(slot.column().name())
                            : "NULL")
                    .append(" AS c" + slot.index()));
    sql.append(" FROM ")
        .table(run.target())
        .format(" WHERE 1 = 0 UNION ALL {0}) AS rowsmith_input STRAIGHT_JOIN ", values)
        .table(run.target());
    Function<Slot, Node> cells =
        slot -> Nodes.raw(slot.fit().sent(), "rowsmith_input.c" + slot.index());
    change.writeSet(
        sql.append(" ON ").expression(change.condition(cells)), cells, /* qualified= */ true);
  }
}
