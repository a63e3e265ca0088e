package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.catalog.ChangeFacts;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Queries;
import dev.rowsmith.internal.jdbc.Scope;
import dev.rowsmith.internal.jdbc.TransactionMode;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.staged.ReturnedSubqueries;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Tree;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A many-row write that returns a sub-query. Where the write could change what the sub-query reads,
 * the rows are sent one at a time, and each row's sub-query sees the tables as they were just
 * before that row.
 *
 * @param plain the write as it would otherwise be sent
 * @param split the same write, returning what the sub-queries need in place of them
 */
public record SubqueryWrite(
    BulkWrite plain, BulkWrite split, ReturnedSubqueries subqueries, BulkContext context)
    implements DelegatingWrite {
  /** A delete reads all that it returns beforehand, and needs none of this. */
  public static BulkWrite of(
      BulkTree tree, Function<BulkTree, BulkWrite> maker, BulkContext context) {
    BulkWrite plain = maker.apply(tree);
    ReturnedSubqueries subqueries = tree.deletes() ? null : ReturnedSubqueries.of(tree);
    return subqueries == null
        ? plain
        : new SubqueryWrite(
            plain,
            maker.apply((BulkTree) tree.returning(subqueries.returnedInstead())),
            subqueries,
            context);
  }

  @Override
  public BulkWrite sent() {
    return plain;
  }

  @Override
  public BulkTree tree() {
    return plain.tree();
  }

  @Override
  public List<Run> runs(Page page, KnownTable table, Link link, Attempt attempt)
      throws SQLException {
    if (!mayChangeWhatIsRead(table, link)) {
      return plain.runs(page, table, link, attempt);
    }
    List<Run> runs = new ArrayList<>();
    for (Page row : page.split(1, Long.MAX_VALUE)) {
      runs.addAll(plain.runs(row, table, link, attempt));
    }
    return runs;
  }

  /** It may do so itself, by a trigger, or by a foreign key that follows a changed key. */
  private boolean mayChangeWhatIsRead(KnownTable table, Link link) throws SQLException {
    if (subqueries.readWrittenTable()
        || (tree() instanceof InsertTree && table.facts().altersRows() != null)) {
      return true;
    }
    if (!contends()) {
      return false;
    }
    ChangeFacts facts = table.changeFacts(link, context.tables().catalog());
    return facts.triggers()
        || subqueries.columns().stream()
            .anyMatch(column -> facts.isInKey(column) && maySet(column));
  }

  private boolean maySet(ColumnModel column) {
    KeyModel primary = tree().table().primaryKey();
    Conflict conflict = tree() instanceof InsertTree insert ? insert.conflict() : null;
    Conflict.Merged merged = conflict == null ? null : conflict.merged();
    return primary == null
        || !primary.columns().contains(column)
        || (merged != null && !merged.allBut() && merged.columns().contains(column))
        || (conflict != null
            && Assignment.valueOf(conflict.assignments(), tree().target().ref(column)) != null);
  }

  @Override
  public long send(Page page, List<Run> runs, Delivery delivery) throws SQLException {
    KnownTable table = runs.get(0).table();
    if (!mayChangeWhatIsRead(table, delivery.link())) {
      return plain.send(page, runs, delivery);
    }
    boolean byItself =
        tree() instanceof InsertTree && context.syntax().has(Feature.STATEMENT_SNAPSHOTS);
    List<@Nullable Object[]> results = new ArrayList<>();
    long count = 0;
    for (Run run : runs) {
      count +=
          byItself
              ? plain.send(run.page(), List.of(run), delivery) + delivery.finish()
              : sendSplit(run.page(), table, delivery);
      results.addAll(delivery.take());
    }
    results.forEach(delivery::add);
    return count;
  }

  private long sendSplit(Page row, KnownTable table, Delivery delivery) throws SQLException {
    table.requireUndo(delivery.attempt());
    @Nullable Object[] cells = row.rows().get(0);
    boolean foreseen =
        !contends()
            && subqueries.columns().stream()
                .allMatch(
                    column ->
                        Cell.isValue(cells[column.index()])
                            && table.fit(column, delivery.attempt()).sent().kind()
                                == column.kind());
    AtomicLong count = new AtomicLong();
    subqueries
        .around(
            undone -> {
              count.set(
                  split.send(
                          withGeneratedValues(row, undone, table, delivery.attempt()),
                          table,
                          delivery)
                      + delivery.finish());
              return delivery.take();
            },
            foreseen ? column -> cells[column.index()] : null,
            new StoredValues(delivery))
        .forEach(delivery::add);
    return count.get();
  }

  /** A new row is given the key and the defaults that it got at first, or it would get others. */
  private Page withGeneratedValues(
      Page row, List<@Nullable Object[]> undone, KnownTable table, Attempt attempt) {
    if (undone.isEmpty() || !subqueries.isNew(undone.get(0))) {
      return row;
    }
    Page copy = row.copy();
    @Nullable Object[] cells = copy.rows().get(0);
    for (ColumnModel column : subqueries.columns()) {
      Object cell = cells[column.index()];
      Object value = subqueries.value(undone.get(0), column);
      if (value != null
          && !column.isComputed()
          && !tree().table().derives(column)
          && (cell == Cell.UNSET || cell instanceof Cell.Sql)) {
        cells[column.index()] =
            ((Node.Bind)
                    table.fitted(column, new Node.Bind(column.type(), value), row.first(), attempt))
                .stored();
      }
    }
    return copy;
  }

  private record StoredValues(Delivery delivery)
      implements ReturnedSubqueries.Access<SQLException> {
    @Override
    public List<@Nullable Object[]> rows(Tree query) throws SQLException {
      return Queries.rows(
          delivery.atomic(),
          StatementSql.render(delivery.syntax(), query),
          query.outputs(),
          attempt());
    }

    @Override
    public Node.Bind bind(Node column, @Nullable Object value) {
      return new Node.Bind(column.type(), value);
    }

    @Override
    public boolean tryOut(ReturnedSubqueries.Trial<SQLException> work) throws SQLException {
      try (Scope savepoint = Scope.open(delivery.atomic(), TransactionMode.DEFAULT, attempt())) {
        boolean keep = work.run();
        if (keep) {
          savepoint.commit();
        }
        return keep;
      }
    }

    @Override
    public Attempt attempt() {
      return delivery.attempt();
    }
  }
}
