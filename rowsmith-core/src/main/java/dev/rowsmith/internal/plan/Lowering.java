package dev.rowsmith.internal.plan;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;

/**
 * Says what a write means in plainer terms, for every database alike. Doing so twice changes
 * nothing more.
 */
public final class Lowering {
  private Lowering() {}

  public static Tree of(Tree tree, Clock clock) {
    if (tree instanceof InsertTree insert) {
      return restricted(insert);
    }
    return tree instanceof WriteTree write
            && write.deletes()
            && !write.deletesForGood()
            && write.table().deletedAt() != null
        ? stamping(write, write.table().deletedAt(), clock)
        : tree;
  }

  /** An upsert skips a stored row that the statement cannot see. */
  private static InsertTree restricted(InsertTree insert) {
    Conflict conflict = insert.conflict();
    Node restriction = conflict == null || conflict.skips() ? null : insert.target().restriction();
    return conflict == null
            || restriction == null
            || Nodes.conjuncts(conflict.where()).containsAll(Nodes.conjuncts(restriction))
        ? insert
        : insert.with(conflict.and(restriction));
  }

  /** A soft delete is the update that sets the stamp. */
  private static Tree stamping(WriteTree write, ColumnModel column, Clock clock) {
    Instant now = clock.instant();
    List<Assignment> stamp =
        List.of(
            new Assignment(
                write.target().ref(column),
                new Node.Bind(
                    column.type(),
                    column.kind() == Kind.INSTANT
                        ? now
                        : LocalDateTime.ofInstant(now, clock.getZone()))));
    if (write instanceof DeleteTree delete) {
      return new UpdateTree(
          delete.target(), stamp, false, delete.selection(), delete.outputs(), delete.extras());
    }
    return ((KeyedTree) write).stamping(stamp);
  }
}
