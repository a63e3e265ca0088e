package dev.rowsmith.internal.render;

import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.PlainInsertTree;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import java.util.function.Consumer;

/** Writes a whole statement, whose defaults have been filled in. */
public final class StatementSql {
  private StatementSql() {}

  public static Rendered render(Syntax syntax, Tree tree) {
    return withinLimit(
        syntax, render(syntax, tree, false, sql -> SelectSql.write(sql, tree, Outputs.PLAIN)));
  }

  /** An update or a delete that first chooses all its rows by this key. It returns nothing. */
  public static Rendered renderChoosingFirst(Syntax syntax, WriteTree write, KeyModel key) {
    return withinLimit(
        syntax, render(syntax, write, false, sql -> ChosenRowsSql.write(sql, write, key)));
  }

  private static Rendered render(
      Syntax syntax, Tree tree, boolean inline, Consumer<SqlBuilder> writer) {
    Whole whole = new Whole();
    boolean writes = tree instanceof WriteTree;
    // The user's own SQL may start with anything, so nothing goes before it.
    boolean raw = tree instanceof RawTree;
    WithClause with =
        raw || (writes && !syntax.has(Feature.WITH_BEFORE_WRITE))
            ? null
            : new WithClause(/* outermost= */ true);
    SqlBuilder body = new SqlBuilder(syntax, inline, whole, with);
    writer.accept(body);
    Surroundings surroundings =
        whole.surroundings(writes, tree instanceof UpdateTree update && update.inOrder());
    SqlBuilder all = body.fork(null).append(raw ? "" : syntax.prelude(surroundings));
    if (with != null) {
      with.write(all);
    }
    return all.append(body).build();
  }

  public static String inlined(Syntax syntax, Tree tree) {
    return render(syntax, tree, true, sql -> SelectSql.write(sql, tree, Outputs.PLAIN)).sql();
  }

  private static Rendered withinLimit(Syntax syntax, Rendered rendered) {
    if (rendered.binds().size() <= syntax.maxBinds()) {
      return rendered;
    }
    String sql = syntax.pastBindLimit(rendered.sql());
    if (sql == null) {
      throw syntax.lacks(
          "more than "
              + syntax.maxBinds()
              + " values in a statement, and this one has "
              + rendered.binds().size(),
          "Put them in one in(...) list, which counts as one, or split the statement");
    }
    return new Rendered(sql, rendered.binds());
  }

  /** Writes anything but a select. */
  static void write(SqlBuilder sql, Tree tree) {
    if (tree instanceof UpdateTree update) {
      WriteSql.update(sql, update);
    } else if (tree instanceof DeleteTree delete) {
      WriteSql.delete(sql, delete);
    } else if (tree instanceof PlainInsertTree insert) {
      WriteSql.insert(sql, insert);
    } else if (tree instanceof RawTree raw) {
      sql.expression(raw.sql());
    } else {
      // Only an expression's toString meets a write whose rows have not been read.
      sql.append("write to ").table(((WriteTree) tree).target()).append(" ...");
    }
  }

  public static UnsupportedFeatureException noWritesInCtes(Syntax syntax) {
    return syntax.lacks(
        "a write inside a CTE",
        "Use the write's scalar() as a value, insert from(...) it, or run the writes one after another in a transaction");
  }
}
