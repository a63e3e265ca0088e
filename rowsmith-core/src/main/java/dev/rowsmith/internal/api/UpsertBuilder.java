package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.statement.Merge;
import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.RowOutcome;
import dev.rowsmith.statement.Upsert;
import dev.rowsmith.statement.Upserted;
import dev.rowsmith.table.Column;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An upsert. */
public final class UpsertBuilder<E> extends PagedBuilder<Upsert<E>> implements Merge<E> {
  private final InsertTree tree;
  private final Conflict conflict;

  UpsertBuilder(InsertTree tree) {
    this.tree = tree;
    this.conflict = Objects.requireNonNull(tree.conflict());
  }

  @Override
  public <T extends @Nullable Object> Merge<E> set(Column<E, T> column, T value) {
    return assigning(Assignments.value(conflict.assignments(), tree.target(), column, value));
  }

  @Override
  public <T extends @Nullable Object> Merge<E> set(Column<E, T> column, Expr<? extends T> value) {
    return assigning(Assignments.expression(conflict.assignments(), tree.target(), column, value));
  }

  @Override
  public Merge<E> setNull(Column<E, ?> column) {
    return assigning(Assignments.value(conflict.assignments(), tree.target(), column, null));
  }

  @Override
  public Merge<E> setRaw(String sql, Object... arguments) {
    return assigning(Assignments.raw(conflict.assignments(), tree.target(), sql, arguments));
  }

  private Merge<E> assigning(List<Assignment> assignments) {
    assignments.forEach(set -> Targets.inUpsert(tree.target(), set.value()));
    return new UpsertBuilder<>(tree.with(conflict.assigning(assignments)));
  }

  @Override
  public Merge<E> where(Expr<? extends @Nullable Boolean> condition) {
    return new UpsertBuilder<>(
        tree.with(conflict.and(Targets.inUpsert(tree.target(), Terms.node(condition)))));
  }

  @Override
  public Query<RowOutcome> outcomes() {
    return reporting(new Projection.Single<>(Conflict.OUTCOME));
  }

  @Override
  public <T> Query<Upserted<T>> outcomes(Selectable<? extends @Nullable T> what) {
    return reporting(new Projection.Reported<T>(Projections.of(what)));
  }

  private <T> Query<T> reporting(Projection<T> projection) {
    return PlainQuery.returning(
        new UpsertBuilder<E>(tree.with(conflict.reportingSkipped())), projection);
  }

  @Override
  public <T> Upsert<E> bind(Param<T> parameter, @Nullable T value) {
    return new UpsertBuilder<>((InsertTree) bound(parameter, value));
  }

  @Override
  Upsert<E> configure(UnaryOperator<BulkOptions> change) {
    return new UpsertBuilder<>(tree.with(change.apply(tree.options())));
  }

  @Override
  public Command<?> command() {
    return Command.counting(tree);
  }
}
