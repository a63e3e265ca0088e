package dev.rowsmith.internal.sqlite;

import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.Slot;
import dev.rowsmith.internal.keyed.Change;
import dev.rowsmith.internal.keyed.JoinRoute;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import java.util.function.Function;

/** SQLite's update from {@code VALUES}. */
final class SqliteJoin implements JoinRoute.Spelling {
  @Override
  public void write(SqlBuilder sql, Run run, Change change, Runnable values) {
    Function<Slot, Node> cells =
        slot ->
            Nodes.raw(slot.fit().sent(), "rowsmith_input.column" + (run.slots().indexOf(slot) + 1));
    change.writeSet(change.begin(sql).table(run.target()), cells, /* qualified= */ false);
    sql.format(" FROM ({0}) AS rowsmith_input", values).where(change.condition(cells));
  }
}
