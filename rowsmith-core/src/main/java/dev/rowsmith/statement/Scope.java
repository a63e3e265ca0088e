package dev.rowsmith.statement;

import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.api.Targets;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.ScopeModel;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.table.Table;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A condition that a table's rows must meet for statements to see them: selects, sub-queries and
 * joins, updates, deletes, and the update half of upserts. It applies to the table's subclasses
 * too. It checks the values that are written only if it is {@link #checked}. Raw SQL ignores it.
 *
 * <pre>{@code
 * Scope tenant = Scope.of(INVOICE, INVOICE.tenantId.eq(7));
 * }</pre>
 */
public sealed interface Scope permits ScopeModel {
  /** A scope with a fixed condition. */
  static Scope of(Table<?> table, Expr<? extends @Nullable Boolean> condition) {
    Node node = Targets.within(Terms.source(table), Terms.node(condition));
    return new ScopeModel(Terms.source(table), () -> node);
  }

  /** A scope whose condition is asked for with each statement, on the thread that runs it. */
  static Scope of(Table<?> table, Supplier<Condition> condition) {
    Source source = Terms.source(table);
    Objects.requireNonNull(condition, "condition");
    return new ScopeModel(source, () -> Targets.within(source, Terms.node(condition.get())));
  }

  /**
   * A scope that hides the same rows, and also keeps writes inside itself, as a row-level policy's
   * {@code WITH CHECK} does.
   *
   * <pre>{@code
   * Scope tenant = Scope.of(INVOICE, INVOICE.tenantId.eq(7)).checked();
   * }</pre>
   *
   * <p>An insert or an update throws {@link dev.rowsmith.error.ScopeViolationException} if the
   * condition is not true of a row that it wrote. So does an upsert that would merge into a stored
   * row outside the scope. Nothing is written then. To lift the scope, pass the object that this
   * method returns to {@code unscoped}.
   */
  Scope checked();
}
