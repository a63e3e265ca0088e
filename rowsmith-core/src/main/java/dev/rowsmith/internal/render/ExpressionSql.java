package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.Node;

/** Writes expressions. */
final class ExpressionSql {
  private ExpressionSql() {}

  /** Whether the node's SQL binds tighter than any operator. */
  static boolean isAtom(Node node) {
    if (node instanceof Node.Labelled labelled) {
      return isAtom(labelled.node());
    }
    return !(node instanceof Node.Predicate
        || node instanceof Node.Arithmetic
        || node instanceof Node.Raw);
  }

  static void write(SqlBuilder sql, Node node) {
    if (node instanceof Node.ColumnRef ref) {
      // Always qualified: SQLite reads an unknown bare "name" as a string.
      sql.table(ref.source()).append(".").identifier(ref.column().name());
    } else if (node instanceof Node.Bind value) {
      sql.bind(value, sql.syntax().typedPlaceholder(value.type()));
    } else if (node instanceof Node.Predicate predicate) {
      PredicateSql.write(sql, predicate);
    } else if (node instanceof Node.Arithmetic arithmetic) {
      sql.operand(arithmetic.left())
          .append(symbol(arithmetic.operator()))
          .operand(arithmetic.right());
    } else if (node instanceof Node.Concat concat) {
      sql.syntax().concat(sql, concat.left(), concat.right());
    } else if (node instanceof Node.Labelled labelled) {
      write(sql, labelled.node());
    } else if (node instanceof Node.Now now) {
      sql.append(sql.syntax().now(now.type().kind()));
    } else if (node instanceof Node.CountAll) {
      sql.append("count(*)");
    } else {
      Node.Raw raw = (Node.Raw) node;
      for (int i = 0; i < raw.children().size(); i++) {
        sql.append(raw.fragments().get(i)).operand(raw.children().get(i));
      }
      sql.append(raw.fragments().get(raw.children().size()));
    }
  }

  private static String symbol(Node.Operator operator) {
    return switch (operator) {
      case PLUS -> " + ";
      case MINUS -> " - ";
      case TIMES -> " * ";
    };
  }
}
