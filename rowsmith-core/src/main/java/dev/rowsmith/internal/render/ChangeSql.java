package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.UpdateTree;

/** Writes an update or a delete. */
public final class ChangeSql {
  private ChangeSql() {}

  public static Rendered update(Syntax syntax, UpdateTree update) {
    SqlBuilder sql = start(syntax, "UPDATE ", update.target()).append(" SET ");
    sql.join(
        ", ",
        update.assignments().entrySet(),
        set -> sql.identifier(set.getKey().name()).append(" = ").valueFor(set.getValue()));
    return sql.where(update.where()).build();
  }

  public static Rendered delete(Syntax syntax, DeleteTree delete) {
    return start(syntax, "DELETE FROM ", delete.target()).where(delete.where()).build();
  }

  private static SqlBuilder start(Syntax syntax, String verb, Source target) {
    return new SqlBuilder(syntax)
        .append(syntax.prelude(target.table(), /* writes= */ true))
        .append(verb)
        .table(target);
  }
}
