package dev.rowsmith.internal.postgresql;

import dev.rowsmith.expr.JsonPath;
import dev.rowsmith.internal.json.JsonEdits;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Types;
import java.util.List;

/**
 * PostgreSQL's spelling of {@link JsonEdits}. Its own paths do not tell a key from an index, so
 * each change first checks the parent.
 */
final class PostgresJson {
  private PostgresJson() {}

  static void write(SqlBuilder sql, Node.Apply node) {
    Node first = node.operand(0);
    if (node.is(Op.TO_JSON)) {
      sql.format(
          first.kind() == Kind.JSON
              ? "coalesce(CAST({0} AS jsonb), 'null')"
              : first.kind() == Kind.FLOAT
                  ? "coalesce(to_jsonb(CAST({0} AS double precision)), 'null')"
                  : "coalesce(to_jsonb({0}), 'null')",
          first);
      return;
    }
    List<Object> path = node.detail(JsonPath.class).steps();
    Runnable document = () -> sql.format("CAST({0} AS jsonb)", first);
    if (node.is(Op.JSON_GET)) {
      at(sql, document, path).run();
    } else if (node.is(Op.JSON_TEXT)) {
      sql.format(
          "(jsonb_path_query_first({0}, 'strict $ ? (@.type() != \"object\" && @.type() != \"array\")') #>> '{}')",
          at(sql, document, path));
    } else if (first instanceof Node.Reference) {
      change(sql, node, document, path);
    } else {
      // Named once, or a chain of changes would triple in size with each.
      sql.format(
          "(SELECT {0} FROM (SELECT {1} AS doc OFFSET 0) AS rowsmith_json)",
          (Runnable) () -> change(sql, node, () -> sql.append("rowsmith_json.doc"), path),
          document);
    }
  }

  private static Runnable at(SqlBuilder sql, Runnable document, List<Object> path) {
    if (path.isEmpty()) {
      return document;
    }
    Runnable parent = at(sql, document, path.subList(0, path.size() - 1));
    Object step = path.get(path.size() - 1);
    // With an index, the arrow would take a scalar for an array of one.
    return step instanceof String key
        ? () -> sql.format("({0} -> {1})", parent, Spellings.text(key))
        : () ->
            sql.format("jsonb_path_query_first({0}, 'strict $[{1}]', '{}', true)", parent, step);
  }

  private static void change(
      SqlBuilder sql, Node.Apply node, Runnable document, List<Object> path) {
    boolean byKey = path.get(path.size() - 1) instanceof String;
    Node steps = new Node.Bind(Types.TEXT.list(), path.stream().map(Object::toString).toList());
    sql.format(
        "CASE WHEN jsonb_typeof({0}) = '{1}'",
        at(sql, document, path.subList(0, path.size() - 1)), byKey ? "object" : "array");
    if (node.is(Op.JSON_REMOVE)) {
      sql.format(" THEN {0} #- {1}", document, steps);
    } else {
      if (node.is(Op.JSON_INSERT) && byKey) {
        sql.format(" AND {0} IS NULL", at(sql, document, path));
      }
      sql.format(
          " THEN {0}({1}, {2}, {3})",
          node.is(Op.JSON_SET) ? "jsonb_set" : "jsonb_insert", document, steps, node.operand(1));
    }
    sql.format(" ELSE {0} END", document);
  }
}
