package dev.rowsmith.internal.render;

import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.CteModel;
import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.Join;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Trait;
import java.util.List;
import java.util.Objects;

/** Writes the tables of a statement. */
final class FromSql {
  private FromSql() {}

  /** The name by which columns refer to it. */
  static void qualifier(SqlBuilder sql, From from) {
    if (sql.scopes().hides(from)) {
      throw sql.syntax()
          .lacks(
              "a sub-query that uses the enclosing statement's "
                  + from
                  + " and also has a limit inside IN, sorts distinct or combined rows, or has a full join",
              "Join the tables instead");
    }
    String alias = sql.scopes().alias(from);
    if (alias != null) {
      sql.identifier(alias);
    } else if (from instanceof Source source && source.table().spansTables()) {
      sql.identifier(source.table().name().name());
    } else if (from instanceof Source source) {
      sql.table(source);
    } else {
      sql.identifier(sql.whole().name(((CteUse) from).cte()));
    }
  }

  static void table(SqlBuilder sql, From from, Extras extras) {
    String alias = sql.scopes().alias(from);
    if (from instanceof Source source && source.table().spansTables()) {
      SelectTree view = JoinedView.of(source.table());
      RowLock lock = sql.whole().lock();
      // A lock does not reach into a derived table on every database.
      nested(sql, () -> SelectSql.write(sql, lock == null ? view : view.with(lock), Outputs.PLAIN));
      alias = Objects.requireNonNullElse(alias, source.table().name().name());
    } else if (from instanceof Source source) {
      sql.table(source);
    } else {
      CteModel cte = ((CteUse) from).cte();
      String name = sql.whole().name(cte);
      WithClause shared = sql.with();
      if (shared == null) {
        WithClause own = new WithClause(/* outermost= */ false);
        own.define(sql, cte);
        own.write(sql.append("("));
        sql.append("SELECT * FROM ").identifier(name).append(")");
        alias = Objects.requireNonNullElse(alias, name);
      } else {
        shared.define(sql, cte);
        sql.identifier(name);
      }
    }
    if (alias != null) {
      sql.append(" AS ").identifier(alias);
    }
    sql.extras(extras, from);
  }

  /** Defines a CTE that nothing need refer to. One that only reads can then be left out. */
  static void require(SqlBuilder sql, CteUse use) {
    WithClause shared = sql.with();
    if (shared != null || use.extent().has(Trait.WRITE)) {
      Objects.requireNonNullElseGet(shared, () -> new WithClause(/* outermost= */ false))
          .define(sql, use.cte());
    }
  }

  /** Writes a query in parentheses, for a FROM clause. */
  static void nested(SqlBuilder sql, Runnable query) {
    sql.append("(");
    if (sql.syntax().has(Feature.CORRELATED_FROM)) {
      query.run();
    } else {
      sql.scopes().hiding(query);
    }
    sql.append(")");
  }

  static void joins(SqlBuilder sql, List<Join> joins, Extras extras) {
    Join last = joins.get(joins.size() - 1);
    List<Join> before = joins.subList(0, joins.size() - 1);
    if (before.isEmpty()) {
      table(sql, last.from(), extras);
    } else if (last.type() == Join.Type.FULL && !sql.syntax().has(Feature.FULL_JOIN)) {
      fullJoin(sql, before, last, extras);
    } else {
      joins(sql, before, extras);
      // Not a comma, which binds more loosely than a later JOIN, nor CROSS JOIN, which stops SQLite
      // from reordering.
      table(
          sql.append(last.type() == Join.Type.INNER ? " JOIN " : " " + last.type() + " JOIN "),
          last.from(),
          extras);
      sql.append(" ON ").expression(Nodes.orTrue(last.on()));
    }
  }

  /**
   * Two halves under one FROM: the left join, and the right table's rows that have no partner. Each
   * half is there only if it has rows.
   */
  private static void fullJoin(SqlBuilder sql, List<Join> before, Join last, Extras extras) {
    Node on = Objects.requireNonNull(last.on());
    List<From> leftTables = before.stream().map(Join::from).toList();
    Runnable left = () -> joins(sql, before, extras);
    Runnable right = () -> table(sql, last.from(), extras);
    Runnable lonely = () -> sql.format("NOT EXISTS (SELECT 1 FROM {0} WHERE {1})", left, on);
    Runnable halves =
        () ->
            nested(
                sql,
                () ->
                    sql.scopes()
                        .within(
                            Lists.append(leftTables, last.from()),
                            () -> List.of(on),
                            () ->
                                sql.format(
                                    "SELECT 0 AS half WHERE EXISTS (SELECT 1 FROM {0}) UNION ALL SELECT 1 WHERE EXISTS (SELECT 1 FROM {1} WHERE {2})",
                                    left, right, lonely)));
    sql.format(
        "{0} AS {1} LEFT JOIN ({2}) ON {1}.half = 0 LEFT JOIN {3} ON CASE {1}.half WHEN 0 THEN {4} ELSE {5} END",
        halves, "rowsmith_full" + before.size(), left, right, on, lonely);
  }
}
