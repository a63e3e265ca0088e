package dev.rowsmith.internal.shortcut;

import dev.rowsmith.Runner;
import dev.rowsmith.Sql;
import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.internal.api.Comparisons;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.statement.Delete;
import dev.rowsmith.statement.Select;
import dev.rowsmith.statement.Update;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Table;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a table, and where to run statements on them.
 *
 * @param locksGaps whether an update that finds no row keeps others from inserting it
 * @param key the values that the rows were looked up by, which a new one is to have
 * @param unique whether those are a key, so that at most one row matches
 * @param single whether it is an error if several do
 */
record Chosen<E>(
    Runner runner,
    Table<E> table,
    boolean locksGaps,
    List<Condition> conditions,
    Map<Column<E, ?>, Object> key,
    boolean unique,
    boolean single) {
  Chosen<E> and(Expr<? extends @Nullable Boolean> condition) {
    return new Chosen<>(
        runner,
        table,
        locksGaps,
        Lists.append(conditions, Terms.condition(Terms.node(condition))),
        key,
        unique,
        single);
  }

  Chosen<E> byKey(Map<Column<E, ?>, Object> values, StoredKeys keys) {
    List<Condition> tests =
        values.entrySet().stream()
            .map(part -> holds(Terms.ref(part.getKey()), part.getValue(), keys))
            .toList();
    return new Chosen<>(runner, table, locksGaps, tests, values, true, true);
  }

  private static Condition holds(Node.ColumnRef column, Object value, StoredKeys keys) {
    return Terms.condition(
        Comparisons.exact(Nodes.test(Op.EQUAL, column, keys.asStored(column, value))));
  }

  Chosen<E> one() {
    return new Chosen<>(runner, table, locksGaps, conditions, key, unique, true);
  }

  TableModel model() {
    return Terms.source(table).table();
  }

  <T extends @Nullable Object> Select<T> select(Selectable<T> what) {
    Select<T> select = Sql.select(what).from(table);
    return conditions.isEmpty() ? select : select.where(Sql.and(conditions));
  }

  Update<E> update() {
    return conditions.isEmpty()
        ? Sql.update(table).all()
        : Sql.update(table).where(Sql.and(conditions));
  }

  Delete<E> delete() {
    return conditions.isEmpty()
        ? Sql.delete(table).all()
        : Sql.delete(table).where(Sql.and(conditions));
  }

  boolean exists() {
    return runner.run(Sql.select(Sql.exists(select(Terms.plain(Nodes.ONE)))).one());
  }

  NotFoundException notFound(String action) {
    return new NotFoundException(
        "Cannot "
            + action
            + " "
            + table
            + ": no row matches"
            + (conditions.isEmpty() ? "" : " " + Sql.and(conditions))
            + ".",
        ErrorDetails.NONE.table(table.tableName()),
        null);
  }
}
