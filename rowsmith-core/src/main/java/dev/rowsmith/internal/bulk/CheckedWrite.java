package dev.rowsmith.internal.bulk;

import dev.rowsmith.error.ScopeViolationException;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Queries;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.ScopeCheck;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.statement.RowOutcome;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A many-row write under a checked scope. A page with a row that fails the check is undone and sent
 * again in parts, like one with any other bad row, so that the row can be named or rejected.
 *
 * @param sent the same write, which also returns the check and, for a merge, each row's outcome
 */
public record CheckedWrite(BulkTree tree, ScopeCheck check, BulkWrite sent)
    implements DelegatingWrite {
  public static BulkWrite of(BulkTree tree, ScopeCheck check, Function<BulkTree, BulkWrite> maker) {
    BulkTree checking = (BulkTree) check.checking();
    if (checking instanceof InsertTree insert && merges(insert)) {
      checking =
          insert
              .with(Objects.requireNonNull(insert.conflict()).reportingSkipped())
              .returning(Lists.append(insert.outputs(), Conflict.OUTCOME));
    }
    return new CheckedWrite(tree, check, maker.apply(checking));
  }

  private static boolean merges(BulkTree tree) {
    return tree instanceof InsertTree insert
        && insert.conflict() != null
        && !insert.conflict().skips();
  }

  @Override
  public List<Run> runs(Page page, KnownTable table, Link link, Attempt attempt)
      throws SQLException {
    return sent.runs(page, table, link, attempt);
  }

  @Override
  public long send(Page page, List<Run> runs, Delivery delivery) throws SQLException {
    runs.get(0).table().requireUndo(delivery.attempt());
    delivery.atomic();
    long count = sent.send(page, runs, delivery) + delivery.finish();
    List<@Nullable Object[]> rows = delivery.take();
    if (rows.stream().anyMatch(check::fails)) {
      throw violation(page, ScopeCheck.LEAVES, delivery);
    }
    int width = tree.outputs().size();
    IntPredicate skipped =
        r -> merges(tree) && RowOutcome.SKIPPED.name().equals(rows.get(r)[width + 1]);
    int[] skippedRows = IntStream.range(0, rows.size()).filter(skipped).toArray();
    if (skippedRows.length > 0 && meetsRowOutside(page.pick(skippedRows), runs.get(0), delivery)) {
      throw violation(
          page,
          "has the key of a stored row that is outside a checked scope on the table",
          delivery);
    }
    boolean reportsSkipped =
        tree instanceof InsertTree insert
            && insert.conflict() != null
            && insert.conflict().reportsSkipped();
    for (int r = 0; width > 0 && r < rows.size(); r++) {
      if (reportsSkipped || !skipped.test(r)) {
        delivery.add(Arrays.copyOf(rows.get(r), width));
      }
    }
    return count;
  }

  private static RuntimeException violation(Page page, String problem, Delivery delivery) {
    return page.size() > 1
        ? new Unsure()
        : delivery.attempt().badRow(ScopeViolationException::new, page.first(), problem);
  }

  /** The merge has left such a row alone, as it does one that fails its own condition. */
  private boolean meetsRowOutside(Page skipped, Run run, Delivery delivery) throws SQLException {
    List<ColumnModel> key = Objects.requireNonNull(run.upserting()).key();
    List<Node> operands = new ArrayList<>(List.of(Nodes.row(tree.target().refs(key))));
    for (@Nullable Object[] row : skipped.rows()) {
      if (key.isEmpty() || !key.stream().allMatch(column -> Cell.isValue(row[column.index()]))) {
        // The stored row cannot be looked up. If nothing else could have it skipped, the scope did.
        return isSkippedOnlyByScope();
      }
      operands.add(
          Nodes.row(
              key.stream()
                  .map(
                      column ->
                          Cell.node(
                              row[column.index()], run.table().fit(column, delivery.attempt())))
                  .toList()));
    }
    Node met = Node.Apply.of(Op.IN_LIST, Types.BOOLEAN, operands, null);
    SelectTree select =
        SelectTree.ofAny(List.of(Nodes.ONE), tree.target(), Nodes.and(met, check.outside()))
            .readingLatest();
    return !Queries.rows(
            delivery.atomic(),
            StatementSql.render(delivery.syntax(), select),
            List.of(),
            delivery.attempt())
        .isEmpty();
  }

  private boolean isSkippedOnlyByScope() {
    Node where = Objects.requireNonNull(((InsertTree) tree).conflict()).where();
    return Nodes.conjuncts(check.outside().children().get(0)).containsAll(Nodes.conjuncts(where));
  }
}
