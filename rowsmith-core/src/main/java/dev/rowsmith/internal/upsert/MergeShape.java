package dev.rowsmith.internal.upsert;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.ConflictClause;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one row of an upsert does to a stored row. Rows can share a statement if this is equal.
 *
 * @param merged the columns that it sets and that may be merged
 * @param refreshed the on-update defaults
 */
public record MergeShape(List<ColumnModel> merged, List<Assignment> refreshed) {
  /** The end of the SQL for rows of this shape. */
  public ConflictClause clause(
      InsertTree insert, ConflictKey key, UnaryOperator<Assignment> fit, @Nullable Integer mark) {
    Conflict conflict = Objects.requireNonNull(insert.conflict());
    Conflict.Merged named = conflict.merged();
    if (named == null) {
      return new ConflictClause(key.target(), List.of(), null, mark);
    }
    Source target = insert.target();
    List<Assignment> assignments = new ArrayList<>();
    for (ColumnModel column : merged) {
      if (!named.allBut() || !key.columns().contains(column)) {
        assignments.add(new Assignment(target.ref(column), Nodes.proposed(column)));
      }
    }
    Stream.concat(conflict.assignments().stream(), refreshed.stream())
        .map(fit)
        .forEach(assignments::add);
    if (assignments.isEmpty()) {
      // The row still counts as updated, and is returned. PostgreSQL may refuse to set an identity.
      Node.ColumnRef any =
          target.ref(
              insert.table().columns().stream()
                  .filter(column -> !column.isComputed() && !column.isIdentity())
                  .findFirst()
                  .orElse(insert.table().anyWritableColumn()));
      assignments.add(new Assignment(any, any));
    }
    return new ConflictClause(key.target(), assignments, conflict.where(), mark);
  }
}
