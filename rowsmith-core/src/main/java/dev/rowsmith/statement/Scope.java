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
 * too. It checks nothing about the values that are written, and raw SQL ignores it.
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
}
