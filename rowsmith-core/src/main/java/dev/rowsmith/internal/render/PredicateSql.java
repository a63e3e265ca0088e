package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.Node;

/** Writes conditions. */
final class PredicateSql {
  private PredicateSql() {}

  static void write(SqlBuilder sql, Node.Predicate node) {
    if (node instanceof Node.Comparison comparison) {
      sql.syntax().comparable(sql, comparison.left());
      sql.append(symbol(comparison.comparator())).valueFor(comparison.right());
    } else if (node instanceof Node.Junction junction) {
      sql.join(junction.all() ? " AND " : " OR ", junction.children(), sql::operand);
    } else if (node instanceof Node.Not not) {
      sql.append("NOT ").operand(not.node());
    } else if (node instanceof Node.IsNull test) {
      sql.operand(test.node()).append(" IS NULL");
    } else {
      in(sql, (Node.InList) node);
    }
  }

  private static void in(SqlBuilder sql, Node.InList in) {
    if (in.values().isEmpty()) {
      sql.append("1 = 0");
    } else {
      sql.syntax().comparable(sql, in.node());
      sql.append(" IN (").join(", ", in.values(), sql::valueFor).append(")");
    }
  }

  private static String symbol(Node.Comparator comparator) {
    return switch (comparator) {
      case EQUAL -> " = ";
      case NOT_EQUAL -> " <> ";
      case LESS -> " < ";
      case LESS_OR_EQUAL -> " <= ";
      case GREATER -> " > ";
      case GREATER_OR_EQUAL -> " >= ";
    };
  }
}
