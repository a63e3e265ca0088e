package dev.rowsmith.internal.render;

import dev.rowsmith.internal.api.SelectedColumns;
import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.Grouping;
import dev.rowsmith.internal.tree.Join;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Restrictions;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Tables;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.Window;
import dev.rowsmith.statement.WhenLocked;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Writes a select, or several combined. */
final class SelectSql {
  private SelectSql() {}

  static void write(SqlBuilder sql, Tree query, Outputs outputs) {
    if (query instanceof SelectTree select && readsPastSnapshot(sql, select)) {
      sql.whole().lockingReads(() -> select(sql, select, outputs));
    } else if (query instanceof SelectTree select) {
      select(sql, select, outputs);
    } else if (query instanceof SetTree set) {
      combination(sql, set, outputs);
    } else {
      StatementSql.write(sql, query);
    }
  }

  /** Whether all its parts must lock, or they would read the transaction's old snapshot. */
  private static boolean readsPastSnapshot(SqlBuilder sql, SelectTree select) {
    RowLock lock = select.lock();
    return lock != null
        && lock.forWrite()
        && sql.syntax().has(Feature.ROW_LOCKS)
        && !sql.syntax().has(Feature.STATEMENT_SNAPSHOTS);
  }

  static Window window(Tree query) {
    return query instanceof SelectTree select
        ? select.selection().window()
        : query instanceof SetTree set ? set.window() : Window.ALL;
  }

  static void derived(SqlBuilder sql, Tree query, Outputs outputs) {
    FromSql.nested(sql, () -> write(sql, query, outputs.named()));
    sql.append(" AS q");
  }

  /** The same rows, from a select around the query. */
  static void around(SqlBuilder sql, Tree query, Outputs outputs) {
    outputs.writeAll(sql.append("SELECT "), columns(query));
    derived(sql.append(" FROM "), query, Outputs.PLAIN);
  }

  private static List<Node> columns(Tree query) {
    return IntStream.range(0, query.outputs().size())
        .mapToObj(i -> SetTree.column(i, query.outputs().get(i).type()))
        .toList();
  }

  private static void combination(SqlBuilder sql, SetTree set, Outputs outputs) {
    if (!set.window().equals(Window.ALL)) {
      // Only outside the combination may a sort key be an expression, as some databases' must.
      around(sql, set.within(Window.ALL), outputs);
      OrderSql.write(sql, set.window(), set);
      return;
    }
    Outputs alike = outputs.comparedWith(set.outputs());
    sql.join(
        " " + set.operator().name().replace('_', ' ') + " ",
        set.parts(),
        part -> {
          if (part instanceof SelectTree && window(part).equals(Window.ALL)) {
            // Only in parentheses may a part have a lock.
            write(sql.append(sql.whole().locksReads() ? "(" : ""), part, alike);
            sql.append(sql.whole().locksReads() ? ")" : "");
          } else {
            around(sql, part, alike);
          }
        });
  }

  private static void select(SqlBuilder sql, SelectTree written, Outputs outputs) {
    Window window = written.selection().window();
    if (written.grouping().distinct() && !window.order().isEmpty()) {
      SelectedColumns selected =
          new SelectedColumns(written.outputs(), written, "the distinct select");
      Window outside = window.map(key -> columns(written).get(selected.position(key)));
      if (!window.order().stream().allMatch(key -> sortsAsSelected(sql, key.node()))) {
        around(sql, written.with(written.selection().within(Window.ALL)), outputs);
        OrderSql.write(sql, outside, written);
        return;
      }
    }
    SelectTree restricted =
        written.with(
            Restrictions.apply(Tables.of(written, sql.scopes()::encloses), written.selection()));
    List<Join> joins = restricted.selection().joins();
    List<From> tables = joins.stream().map(Join::from).toList();
    SelectTree select =
        written.aggregates() ? GroupedSelect.portable(restricted, tables) : restricted;
    written.extras().with().forEach(cte -> FromSql.require(sql, (CteUse) cte));
    sql.scopes().within(tables, select::nodes, () -> clauses(sql, select, joins, outputs));
  }

  private static boolean sortsAsSelected(SqlBuilder sql, Node key) {
    return key instanceof Node.Reference && sql.operators().comparable(key, key, true).equals(key);
  }

  private static void clauses(
      SqlBuilder sql, SelectTree select, List<Join> joins, Outputs outputs) {
    Grouping grouping = select.grouping();
    sql.append("SELECT")
        .extras(select.extras(), null)
        .append(grouping.distinct() ? " DISTINCT " : " ");
    (grouping.distinct() ? outputs.comparedWith(select.outputs()) : outputs)
        .writeAll(sql, select.outputs());
    if (!joins.isEmpty()) {
      sql.whole()
          .locking(
              select.lock(), () -> FromSql.joins(sql.append(" FROM "), joins, select.extras()));
    }
    sql.where(select.selection().where());
    if (!grouping.keys().isEmpty()) {
      sql.append(" GROUP BY ")
          .join(
              ", ",
              grouping.keys(),
              key -> sql.expression(sql.operators().comparable(key, key, false)));
    }
    if (grouping.having() != null) {
      sql.append(" HAVING ").expression(grouping.having());
    }
    boolean outer = joins.stream().anyMatch(join -> join.type() != Join.Type.INNER);
    OrderSql.write(sql, select.selection());
    if (select.lock() != null && !select.lock().equals(RowLock.LATEST)) {
      sql.append(sql.syntax().lock(select.lock(), lockable(sql, select, outer)));
    } else if (sql.whole().locksReads()
        && joins.stream().anyMatch(join -> join.from() instanceof Source)) {
      sql.append(sql.syntax().lock(new RowLock(false, WhenLocked.WAIT), List.of()));
    }
  }

  private static List<String> lockable(SqlBuilder sql, SelectTree select, boolean outer) {
    List<String> names = new ArrayList<>();
    for (Join join : select.selection().joins()) {
      if (join.from() instanceof Source source && !select.selection().mayLack(source)) {
        names.add(
            Objects.requireNonNullElse(sql.scopes().alias(source), source.table().name().name()));
      }
    }
    if (names.isEmpty() || select.aggregates() || select.grouping().distinct()) {
      throw new IllegalArgumentException(
          "A select can lock only rows of a table that it gives one by one: not groups, distinct rows, a CTE's rows, or those of a right or full join.");
    }
    return outer ? names : List.of();
  }
}
