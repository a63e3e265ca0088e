package dev.rowsmith.internal.upsert;

import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.Delivery;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.catalog.ColumnFit;
import dev.rowsmith.internal.jdbc.Fault;
import dev.rowsmith.internal.jdbc.Queries;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.staged.StagedWrite;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.ConflictClause;
import dev.rowsmith.internal.tree.Keys;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Rewriter;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.statement.RowOutcome;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Upserts one row in steps, where the database's own statement would do something else: locks the
 * stored row, and then updates it or inserts.
 */
final class LookUp {
  /** What became of the row, and the stored values that it gave back. */
  @SuppressWarnings("ArrayRecordComponent")
  record Done(RowOutcome outcome, @Nullable Object[] values) {}

  private final Run run;
  private final Source target;
  private final ConflictClause clause;
  private final List<ColumnModel> key;
  private final List<Node> asked;
  private final Delivery delivery;
  private final Rewriter proposing =
      new Rewriter() {
        @Override
        protected @Nullable Node replace(Node node) {
          return node.is(Op.PROPOSED)
              ? proposed(((Node.Apply) node).detail(ColumnModel.class))
              : null;
        }
      };

  LookUp(Run run, List<ColumnModel> key, List<Node> asked, Delivery delivery) {
    this.run = run;
    this.target = run.target();
    this.clause = Objects.requireNonNull(run.upserting()).clause();
    this.key = key;
    this.asked = asked;
    this.delivery = delivery;
  }

  Done write() throws SQLException {
    if (key.isEmpty()) {
      return insertUnlessTaken();
    }
    if (key.stream().anyMatch(ColumnModel::isComputed)) {
      throw delivery
          .attempt()
          .badRow(
              UniqueViolationException::new,
              run.page().first(),
              "repeats another unique key than the computed one that the upsert names, or needs that key's value, which only the database knows");
    }
    Node match =
        Objects.requireNonNull(
            Nodes.all(
                key.stream()
                    .map(column -> Nodes.test(Op.EQUAL, target.ref(column), proposed(column)))
                    .toList()));
    KeyModel identifying = Keys.identifying(target.table());
    List<Node> identity = identifying == null ? List.of() : target.refs(identifying.columns());
    List<Assignment> assignments =
        clause.assignments().stream()
            .map(set -> new Assignment(set.column(), proposing.node(set.value())))
            .toList();
    List<Node> probe =
        new ArrayList<>(
            identity.stream()
                .map(
                    column ->
                        Objects.requireNonNullElse(Assignment.valueOf(assignments, column), column))
                .toList());
    probe.add(
        clause.where() == null
            ? Nodes.junction(Op.AND, List.of())
            : proposing.node(clause.where()));
    List<@Nullable Object[]> found = locked(probe, match);
    if (found.isEmpty()) {
      return insert(run.inserting(asked));
    }
    if (assignments.isEmpty() || !Boolean.TRUE.equals(found.get(0)[identity.size()])) {
      return new Done(RowOutcome.SKIPPED, Delivery.SKIPPED);
    }
    new StagedWrite(delivery.atomic(), delivery.syntax(), delivery.attempt())
        .count(UpdateTree.of(target, assignments, Selection.ALL.and(match)));
    return new Done(
        RowOutcome.UPDATED,
        asked.isEmpty()
            ? Delivery.SKIPPED
            : locked(asked, identity.isEmpty() ? match : Nodes.in(identity, found)).get(0));
  }

  private Done insert(Run sent) throws SQLException {
    delivery.send(sent);
    return new Done(
        RowOutcome.INSERTED, asked.isEmpty() ? Delivery.SKIPPED : delivery.take().get(0));
  }

  /** Skips on any key. A failed statement costs this database's transaction nothing. */
  private Done insertUnlessTaken() throws SQLException {
    try {
      return insert(failingOnAnyKey());
    } catch (SQLException e) {
      if (delivery.link().wire().classify(e).type() != Fault.Type.TOO_MANY_ROWS) {
        throw e;
      }
    }
    // That failure may have been the row's own, which a plain insert shows.
    try {
      return insert(run.inserting(asked));
    } catch (SQLException e) {
      if (delivery.link().wire().classify(e).type() != Fault.Type.UNIQUE) {
        throw e;
      }
      return new Done(RowOutcome.SKIPPED, Delivery.SKIPPED);
    }
  }

  /**
   * An upsert that fails on a stored row before any trigger fires, and leaves it locked. A plain
   * insert would share the lock, and two writers that went on to update the row would deadlock.
   */
  private Run failingOnAnyKey() {
    Node.ColumnRef any = target.ref(target.table().anyWritableColumn());
    ConflictClause failing =
        new ConflictClause(
            clause.target(),
            List.of(new Assignment(any, any)),
            Nodes.raw(Types.BOOLEAN, "(SELECT 1 UNION ALL SELECT 2)"),
            null);
    return run.returning(asked).upserting(new Run.Upserting(failing, key, true), null);
  }

  private List<@Nullable Object[]> locked(List<Node> outputs, Node condition) throws SQLException {
    return Queries.rows(
        delivery.atomic(),
        StatementSql.render(
            delivery.syntax(), SelectTree.ofAny(outputs, target, condition).with(RowLock.UPDATE)),
        outputs,
        delivery.attempt());
  }

  /** What the insert would have stored in a column. */
  private Node proposed(ColumnModel column) {
    Object cell = run.page().rows().get(0)[column.index()];
    ColumnFit fit = run.table().fit(column, delivery.attempt());
    if (cell != Cell.UNSET) {
      return Cell.node(cell, fit);
    }
    return "DEFAULT".equals(fit.facts().defaultSql())
        ? Spellings.wrap("DEFAULT(", target.ref(column), ")")
        : new Node.Bind(fit.sent(), null);
  }
}
