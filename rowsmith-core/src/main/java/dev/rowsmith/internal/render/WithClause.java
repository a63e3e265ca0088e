package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.CteModel;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.WriteTree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The definitions of a statement's CTEs, gathered as they are met, each after those that it uses.
 */
final class WithClause {
  private final boolean outermost;
  private final Set<CteModel> met = new HashSet<>();
  private final List<SqlBuilder> definitions = new ArrayList<>();
  private boolean recursive;

  /** Only the outermost clause may have writes. */
  WithClause(boolean outermost) {
    this.outermost = outermost;
  }

  void define(SqlBuilder user, CteModel cte) {
    Tree body = cte.body();
    if (body == null || !met.add(cte)) {
      return;
    }
    if (body instanceof WriteTree && !(outermost && user.syntax().has(Feature.WRITES_IN_CTES))) {
      throw user.syntax().has(Feature.WRITES_IN_CTES)
          ? new IllegalArgumentException(
              "A row's value uses "
                  + cte.name()
                  + ", which writes. Add it to the insert with with(...).")
          : StatementSql.noWritesInCtes(user.syntax());
    }
    recursive |= cte.recursive();
    SqlBuilder sql = user.fork(this);
    sql.identifier(sql.whole().name(cte))
        .append(" (" + sql.syntax().quoteAll(cte.columns()) + ") AS (");
    Outputs outputs =
        cte.recursive()
            ? (to, output, position) ->
                to.expression(to.operators().roomy(output, cte.types().get(position)))
            : Outputs.PLAIN;
    sql.whole().defining(cte, () -> SelectSql.write(sql, body, outputs));
    definitions.add(sql.append(")"));
  }

  void write(SqlBuilder sql) {
    if (!definitions.isEmpty()) {
      sql.append(recursive ? "WITH RECURSIVE " : "WITH ")
          .join(", ", definitions, sql::append)
          .append(" ");
    }
  }
}
