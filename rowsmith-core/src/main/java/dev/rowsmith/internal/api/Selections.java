package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Sortable;
import dev.rowsmith.internal.tree.Join;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.SortKey;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Window;
import dev.rowsmith.table.RowSource;
import java.util.List;

/** The steps that an update and a delete share. */
final class Selections {
  private Selections() {}

  static Selection join(Selection selection, RowSource<?> table, Expr<?> on) {
    return selection.join(
        new Join(Join.Type.INNER, Terms.from(table), Targets.perRow(Terms.node(on))));
  }

  static Selection where(Selection selection, Expr<?> condition) {
    return selection.and(Targets.perRow(Terms.node(condition)));
  }

  static Selection limit(Source target, Selection selection, long rows, Sortable... order) {
    List<SortKey> keys = Operations.sortKeys(order);
    keys.forEach(key -> Targets.within(target, key.node()));
    return selection.within(Window.ALL.thenBy(keys).limit(rows));
  }
}
