package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.statement.RowOutcome;
import dev.rowsmith.table.DataType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an insert does about rows that are stored already.
 *
 * @param merged which of the columns that a row sets are merged; null to skip the row
 * @param reportsSkipped whether a skipped row gives a result too
 */
public record Conflict(
    Target target,
    @Nullable Merged merged,
    List<Assignment> assignments,
    @Nullable Node where,
    boolean reportsSkipped) {
  /** What became of the row, as one of an upsert's outputs. It is never rendered. */
  public static final Node OUTCOME =
      Node.Apply.of(Op.OUTCOME, TypeModel.from(DataType.enumText(RowOutcome.class)));

  /** A key, by its columns or expressions, or by its name. With neither it is any key. */
  public record Target(List<Node> parts, @Nullable String name, @Nullable Node indexWhere) {
    public static final Target ANY = new Target(List.of(), null, null);

    /** Whether it is an index over expressions or over some rows. */
    public boolean isSpecial() {
      return indexWhere != null || !parts.stream().allMatch(Node.ColumnRef.class::isInstance);
    }
  }

  /** Some columns or, with {@code allBut}, all the others that are merged by default. */
  public record Merged(Set<ColumnModel> columns, boolean allBut) {}

  public static Conflict of(Target target, @Nullable Merged merged) {
    return new Conflict(target, merged, List.of(), null, false);
  }

  public boolean skips() {
    return merged == null;
  }

  public Conflict assigning(List<Assignment> newAssignments) {
    return new Conflict(target, merged, newAssignments, where, reportsSkipped);
  }

  public Conflict and(Node condition) {
    return new Conflict(target, merged, assignments, Nodes.and(where, condition), reportsSkipped);
  }

  public Conflict notMerging(ColumnModel column) {
    if (merged == null) {
      return this;
    }
    Set<ColumnModel> columns = new HashSet<>(merged.columns());
    if (merged.allBut()) {
      columns.add(column);
    } else {
      columns.remove(column);
    }
    return new Conflict(
        target,
        new Merged(Set.copyOf(columns), merged.allBut()),
        assignments,
        where,
        reportsSkipped);
  }

  public Conflict reportingSkipped() {
    return new Conflict(target, merged, assignments, where, true);
  }

  /** The values that it sets, and its condition. */
  public List<Node> nodes() {
    return Lists.concat(
        assignments.stream().map(Assignment::value).toList(), Nodes.conjuncts(where));
  }

  Conflict map(Rewriter rewriter) {
    return new Conflict(
        new Target(
            target.parts().stream().map(part -> sources(part, rewriter)).toList(),
            target.name(),
            target.indexWhere() == null ? null : sources(target.indexWhere(), rewriter)),
        merged,
        Assignment.map(assignments, rewriter),
        rewriter.optional(where),
        reportsSkipped);
  }

  /** A key's expressions are the index's own, so only their table may change. */
  private static Node sources(Node node, Rewriter rewriter) {
    return new Rewriter() {
      @Override
      protected Source source(Source source) {
        return rewriter.source(source);
      }
    }.node(node);
  }
}
