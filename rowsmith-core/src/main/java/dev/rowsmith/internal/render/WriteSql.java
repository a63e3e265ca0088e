package dev.rowsmith.internal.render;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.Grouping;
import dev.rowsmith.internal.tree.Keys;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.PlainInsertTree;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.Window;
import dev.rowsmith.internal.tree.WriteTree;
import java.util.List;

/** Writes an insert, an update or a delete. */
final class WriteSql {
  private WriteSql() {}

  static void insert(SqlBuilder sql, PlainInsertTree insert) {
    List<ColumnModel> columns = insert.columns();
    start(sql, "INSERT", " INTO ", insert);
    sql.append(" (").join(", ", columns, column -> sql.identifier(column.name())).append(") ");
    Outputs cells =
        (to, cell, position) -> to.inserted(cell, columns.get(position), insert.table());
    if (insert.select() != null) {
      SelectSql.write(
          sql, insert.select(), (to, cell, position) -> to.assigned(cell, columns.get(position)));
    } else {
      sql.append("VALUES ")
          .join(
              ", ",
              insert.rows(),
              row -> {
                cells.writeAll(sql.append("("), row);
                sql.append(")");
              });
    }
    if (insert.conflict() != null) {
      sql.conflict(insert.target(), insert.conflict());
    }
    sql.returning(insert.target(), insert.outputs());
  }

  static void delete(SqlBuilder sql, DeleteTree delete) {
    InPlace.check(delete, sql.syntax());
    Matching matching = Matching.of(delete);
    start(sql, "DELETE", " FROM ", delete);
    sql.scopes()
        .within(
            matching.tables(),
            List::of,
            () -> OrderSql.write(sql.where(matching.condition()), matching.selection()));
    sql.returning(delete.target(), delete.outputs());
  }

  static void update(SqlBuilder sql, UpdateTree update) {
    if (!update.outputs().isEmpty() && !sql.syntax().has(Feature.UPDATE_RETURNING)) {
      throw sql.syntax()
          .lacks(
              "returning from an update in one statement, so Rowsmith runs it as several",
              "Render it without returning(...)");
    }
    InPlace.check(update, sql.syntax());
    Matching matching = Matching.of(update);
    start(sql, "UPDATE", " ", update);
    sql.scopes().within(matching.tables(), List::of, () -> clauses(sql, update, matching));
    sql.returning(update.target(), update.outputs());
  }

  private static void clauses(SqlBuilder sql, UpdateTree update, Matching matching) {
    boolean from = sql.syntax().has(Feature.UPDATE_FROM);
    List<From> others = matching.others();
    if (!from) {
      others.forEach(other -> FromSql.table(sql.append(", "), other, update.extras()));
    }
    sql.append(" SET ")
        .join(
            ", ",
            InPlace.assignments(update, sql.syntax()),
            set -> {
              if (from || others.isEmpty()) {
                sql.identifier(set.column().name());
              } else {
                sql.expression(set.column());
              }
              sql.append(" = ").assigned(set.value(), set.column().column());
            });
    if (from && !others.isEmpty()) {
      sql.append(" FROM ").join(", ", others, other -> FromSql.table(sql, other, update.extras()));
    } else if (!sql.syntax().has(Feature.STABLE_SUBQUERIES)
        && (matching.readsOtherRows(update.assigned()) || setsKeyAndMore(update))) {
      // With a FROM, all the new values are worked out before the first is stored.
      sql.append(" FROM (SELECT 1)");
    }
    boolean guarded = matching.isAmbiguous() && !update.setsOtherTables();
    sql.where(
        guarded ? Nodes.and(matching.condition(), onePartnerEach(matching)) : matching.condition());
    OrderSql.write(sql, matching.selection());
  }

  /**
   * A foreign key may carry the new key into a column that a later row's value is computed from.
   */
  private static boolean setsKeyAndMore(UpdateTree update) {
    return update.assignments().stream().filter(Assignment::isComputed).count() > 1
        && update.assignments().stream()
            .anyMatch(
                set ->
                    update.table().keys().stream()
                        .anyMatch(key -> key.columns().contains(set.column().column())));
  }

  /**
   * True, or else fails as a sub-query with several rows does. Left alone, each database would pick
   * another of a row's partners.
   */
  private static Node onePartnerEach(Matching matching) {
    KeyModel key = Keys.identifying(matching.target().table());
    if (key == null) {
      return Nodes.test(Op.NOT, Nodes.test(Op.IS_NULL, Node.Subquery.of(matching.partners())));
    }
    Node several = Nodes.test(Op.GREATER, Nodes.COUNT_ALL, Nodes.raw(Types.LONG, "1"));
    SelectTree all = matching.select(List.of(Nodes.ONE));
    SelectTree crowded =
        all.with(all.selection().within(Window.ALL))
            .with(new Grouping(matching.target().refs(key.columns()), several, false));
    Tree one = SelectTree.of(List.of(Nodes.ONE), Selection.ALL);
    Tree another =
        SelectTree.of(
            List.of(Nodes.ONE),
            Selection.ALL.and(Nodes.test(Op.EXISTS, Node.Subquery.of(crowded))));
    return Nodes.test(
        Op.EQUAL,
        Node.Subquery.of(SetTree.of(SetTree.Operator.UNION_ALL, one, another)),
        Nodes.ONE);
  }

  private static void start(SqlBuilder sql, String keyword, String preposition, WriteTree write) {
    write.extras().with().forEach(cte -> FromSql.require(sql, (CteUse) cte));
    FromSql.table(
        sql.append(keyword).extras(write.extras(), null).append(preposition),
        write.target(),
        write.extras());
  }
}
