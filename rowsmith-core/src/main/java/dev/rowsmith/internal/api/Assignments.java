package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.table.Cells;
import dev.rowsmith.table.Column;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns the ways of setting a column into assignments. */
final class Assignments {
  private Assignments() {}

  static List<Assignment> value(
      List<Assignment> before, Source target, Column<?, ?> column, @Nullable Object value) {
    return put(before, target, Targets.writable(target, column), value);
  }

  static List<Assignment> expression(
      List<Assignment> before, Source target, Column<?, ?> column, Expr<?> value) {
    return value(before, target, column, Terms.plain(Terms.node(value)));
  }

  static List<Assignment> changes(List<Assignment> before, Source target, Cells<?> changes) {
    // Settings come latest first.
    Deque<UnaryOperator<List<Assignment>>> steps = new ArrayDeque<>();
    changes.forEachSetting(
        (column, value) -> steps.push(sofar -> value(sofar, target, column, value)));
    List<Assignment> all = before;
    for (UnaryOperator<List<Assignment>> step : steps) {
      all = step.apply(all);
    }
    return all;
  }

  static List<Assignment> raw(
      List<Assignment> before, Source target, String sql, Object[] arguments) {
    List<Assignment> all = before;
    for (Assignment set : RawSql.assignments(target, sql, arguments)) {
      Targets.writable(target, set.column().column());
      all = Assignment.put(all, set);
    }
    return all;
  }

  private static List<Assignment> put(
      List<Assignment> before, Source target, ColumnModel column, @Nullable Object value) {
    Node.ColumnRef ref = target.ref(column);
    return Assignment.put(
        before,
        new Assignment(
            ref, Targets.assignable(ref, Targets.perRow(Values.forColumn(column, value)))));
  }
}
