package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the columns that a condition proves not null, in any row for which it is true. */
final class NullFilters {
  /** Each is null if any operand is. */
  private static final Set<Op> STRICT =
      Set.of(
          Op.EQUAL,
          Op.NOT_EQUAL,
          Op.LESS,
          Op.LESS_OR_EQUAL,
          Op.GREATER,
          Op.GREATER_OR_EQUAL,
          Op.LIKE,
          Op.ILIKE,
          Op.NOT,
          Op.PLUS,
          Op.MINUS,
          Op.TIMES,
          Op.NEGATE,
          Op.ABS,
          Op.LOWER,
          Op.UPPER,
          Op.LENGTH,
          Op.LABEL);

  private NullFilters() {}

  static boolean isStrict(Op op) {
    return STRICT.contains(op);
  }

  static Set<Node.Reference> provedBy(@Nullable Node condition) {
    Set<Node.Reference> proved = new HashSet<>();
    if (condition != null) {
      whenTrue(condition, proved);
    }
    return proved;
  }

  private static void whenTrue(Node condition, Set<Node.Reference> proved) {
    List<Node> operands = condition.children();
    if (condition.is(Op.AND)) {
      operands.forEach(part -> whenTrue(part, proved));
    } else if (condition.is(Op.OR) && !operands.isEmpty()) {
      Set<Node.Reference> common = provedBy(operands.get(0));
      operands.stream().skip(1).forEach(part -> common.retainAll(provedBy(part)));
      proved.addAll(common);
    } else if (condition.is(Op.IN_LIST) || condition.is(Op.IN_QUERY)) {
      Nodes.fields(operands.get(0)).forEach(field -> whenNotNull(field, proved));
    } else if (condition.is(Op.NOT) && operands.get(0).is(Op.IS_NULL)) {
      whenNotNull(operands.get(0).children().get(0), proved);
    } else if (condition.is(Op.SAME)
        && operands.get(1) instanceof Node.Bind value
        && isPresent(value)) {
      whenNotNull(operands.get(0), proved);
    } else {
      whenNotNull(condition, proved);
    }
  }

  private static void whenNotNull(Node node, Set<Node.Reference> proved) {
    if (node instanceof Node.Reference column) {
      proved.add(column);
    } else if (node instanceof Node.Apply apply && isStrict(apply.op())) {
      apply.children().forEach(operand -> whenNotNull(operand, proved));
    } else if (node.is(Op.IN_LIST) && node.children().size() > 1) {
      // An empty list is false even for null. A row's fields are not looked into, for a like
      // reason.
      whenNotNull(node.children().get(0), proved);
    }
  }

  /** A server's mode can take empty text for null. */
  static boolean isPresent(Node.Bind value) {
    return value.stored() != null && !value.stored().equals("");
  }
}
