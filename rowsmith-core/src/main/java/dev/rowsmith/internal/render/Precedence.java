package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import java.util.regex.Pattern;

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

  private static final Pattern WORD = Pattern.compile("\\w+|\\?");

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
          apply.children().isEmpty() && WORD.matcher(Nodes.fragments(apply).get(0)).matches()
              ? ATOM
              : UNKNOWN;
      default -> ATOM;
    };
  }
}
