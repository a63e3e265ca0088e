package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a write inside its checked scopes. The write returns one more value for each row, which
 * says whether the database found the row, as it was stored, to be outside them.
 *
 * @param outside true of a row of which the scopes' conditions are false or null
 */
public record ScopeCheck(WriteTree write, Node outside) {
  /** What follows the name of a row that failed the check. */
  public static final String LEAVES = "would be outside a checked scope on the table";

  /** Null if no checked scope concerns the write. */
  public static @Nullable ScopeCheck of(Tree tree, Visibility visibility) {
    Node inside =
        tree instanceof WriteTree write && !write.deletes()
            ? visibility.check(write.target())
            : null;
    return inside == null
        ? null
        : new ScopeCheck(
            (WriteTree) tree,
            Node.Apply.of(
                Op.CASE,
                Types.BOOLEAN,
                inside,
                new Node.Bind(Types.BOOLEAN, false),
                new Node.Bind(Types.BOOLEAN, true)));
  }

  /** The write, with the check behind its outputs. */
  public WriteTree checking() {
    return write.returning(Lists.append(write.outputs(), outside));
  }

  /** Whether a row that {@link #checking} returned is outside. One that was skipped is not. */
  public boolean fails(@Nullable Object[] row) {
    return Boolean.TRUE.equals(row[write.outputs().size()]);
  }

  /** Whether the verdict rests on nothing but plain columns that an update leaves as they are. */
  public boolean isUnchangedBy(UpdateTree update) {
    return !Nodes.anyPart(
        outside,
        part ->
            part.is(Op.RAW)
                || part instanceof Node.Subquery
                || (part instanceof Node.ColumnRef ref
                    && (ref.column().isComputed()
                        || ref.column().onUpdate() != null
                        || ref.column().serverOnUpdate()
                        || Assignment.valueOf(update.assignments(), ref) != null)));
  }
}
