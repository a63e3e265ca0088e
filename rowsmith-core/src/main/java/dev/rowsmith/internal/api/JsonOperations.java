package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.JsonExpr;
import dev.rowsmith.expr.JsonPath;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Types;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds expressions on JSON. */
public final class JsonOperations {
  private JsonOperations() {}

  public static Node document(Node node) {
    if (node.kind() != Kind.JSON) {
      throw new IllegalArgumentException(Terms.describe(node) + " is not stored as JSON.");
    }
    return node;
  }

  public static Node read(Op op, TypeModel<?> result, Expr<?> document, JsonPath path) {
    return Node.Apply.of(
        op, result, List.of(document(Terms.node(document))), Objects.requireNonNull(path, "path"));
  }

  public static <T extends @Nullable Object> JsonExpr<T> change(
      Op op, Expr<T> document, JsonPath path, Node value) {
    Kind kind = value.kind();
    if (kind != Kind.JSON && kind != Kind.TEXT && kind != Kind.BOOLEAN && !kind.isNumber()) {
      throw new IllegalArgumentException(
          "JSON has no " + Types.describe(value.type()) + ". Cast it to text first.");
    }
    Node target = document(Terms.node(document));
    return Terms.json(
        Node.Apply.of(
            op,
            target.type(),
            List.of(target, Node.Apply.of(Op.TO_JSON, Types.JSON, value)),
            Objects.requireNonNull(path, "path")));
  }
}
