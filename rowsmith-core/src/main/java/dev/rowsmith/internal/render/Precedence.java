package dev.rowsmith.internal.render;

import dev.rowsmith.internal.sql.RawText;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;

/** How tightly an expression's SQL binds, from loosest to tightest. */
enum Precedence {
  /** The user's SQL, which may be anything. */
  UNKNOWN,
  OR,
  AND,
  NOT,
  COMPARISON,
  SUM,
  PRODUCT,
  ATOM;

  static Precedence of(Node node) {
    if (!(node instanceof Node.Apply apply)) {
      return ATOM;
    }
    return switch (apply.op()) {
      case OR -> OR;
      case AND -> AND;
      case NOT -> NOT;
      case EQUAL,
          NOT_EQUAL,
          LESS,
          LESS_OR_EQUAL,
          GREATER,
          GREATER_OR_EQUAL,
          SAME,
          IS_NULL,
          IN_LIST,
          IN_QUERY,
          EXISTS,
          LIKE,
          ILIKE ->
          COMPARISON;
      case PLUS, MINUS, NEGATE -> SUM;
      case TIMES, DIVIDE, MODULO -> PRODUCT;
      case LABEL, EVALUATED -> of(apply.operand(0));
      case RAW ->
          apply.children().isEmpty() && isAtom(Nodes.fragments(apply).get(0)) ? ATOM : UNKNOWN;
      default -> ATOM;
    };
  }

  private static boolean isAtom(String sql) {
    return sql.equals("?") || RawText.isOneWord(sql);
  }
}
