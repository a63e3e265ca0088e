package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Case;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.model.BuiltInTypes;
import dev.rowsmith.internal.model.Chain;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * A CASE. Its results are the user's values or expressions, since a later one may be the first to
 * say how they are stored.
 */
public record CaseBuilder<T extends @Nullable Object>(Chain<Branch> branches) implements Case<T> {
  private record Branch(Node condition, Object result) {}

  public static <T extends @Nullable Object> Case<T> start() {
    return new CaseBuilder<>(Chain.empty());
  }

  @Override
  public Case<T> when(Expr<? extends @Nullable Boolean> condition, @NonNull T result) {
    return add(condition, result);
  }

  @Override
  public Case<T> when(Expr<? extends @Nullable Boolean> condition, Expr<? extends T> result) {
    return add(condition, result);
  }

  private Case<T> add(Expr<?> condition, Object result) {
    return new CaseBuilder<>(
        branches.append(
            new Branch(
                Terms.node(condition),
                Objects.requireNonNull(result, "For a null result, use value(null, dataType)."))));
  }

  @Override
  public Expr<T> otherwise(@NonNull T result) {
    return Terms.plain(
        end(Objects.requireNonNull(result, "For a null result, use otherwiseNull().")));
  }

  @Override
  public Expr<T> otherwise(Expr<? extends T> result) {
    return Terms.plain(
        end(Objects.requireNonNull(result, "For a null result, use otherwiseNull().")));
  }

  @Override
  public Expr<@Nullable T> otherwiseNull() {
    return Terms.plain(end(null));
  }

  private Node end(@Nullable Object last) {
    List<Branch> all = branches.toList();
    List<@Nullable Object> given = new ArrayList<>();
    all.forEach(branch -> given.add(branch.result()));
    given.add(last);
    TypeModel<?> type = storage(given, all.get(0).result());
    List<Node> results = new ArrayList<>();
    List<Node> operands = new ArrayList<>();
    for (Object result : given) {
      if (results.size() < all.size()) {
        operands.add(all.get(results.size()).condition());
      }
      Node expression = Terms.nodeIfAny(result);
      Node node = expression != null ? expression : Values.operand(type, result);
      results.add(node);
      operands.add(node);
    }
    return Node.Apply.of(Op.CASE, Types.common(results), operands, null);
  }

  private static TypeModel<?> storage(List<@Nullable Object> results, Object first) {
    for (Object result : results) {
      Node expression = Terms.nodeIfAny(result);
      if (expression != null) {
        return expression.type();
      }
    }
    return BuiltInTypes.forValue(first);
  }
}
