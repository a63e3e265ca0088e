package dev.rowsmith.internal.tree;

import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.api.Comparisons;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.statement.Arguments;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Values for parameters, by name. */
public record Bindings(Map<String, Node.Bind> values) implements Arguments {
  public static final Bindings NONE = new Bindings(Map.of());

  @Override
  public <T> Bindings and(Param<T> parameter, @Nullable T value) {
    Node.Parameter place = (Node.Parameter) Terms.node(parameter);
    return new Bindings(Lists.put(values, place.name(), Values.operand(place.type(), value)));
  }

  /**
   * Puts the values in their places.
   *
   * @throws IllegalArgumentException if one has no place
   */
  public Tree applyTo(Tree tree) {
    Filler filler = new Filler();
    Tree bound = filler.tree(tree);
    if (!filler.unread && !filler.filled.containsAll(values.keySet())) {
      Set<String> unknown = new TreeSet<>(values.keySet());
      unknown.removeAll(filler.filled);
      throw new IllegalArgumentException(
          "The statement has no parameter "
              + String.join(", ", unknown)
              + " that is still without a value.");
    }
    return bound;
  }

  public Node applyTo(Node node) {
    return node.has(Trait.PARAMETER) ? new Filler().node(node) : node;
  }

  /** The error for the parameters that a rewriter meets when it is applied. */
  public static IllegalArgumentException unbound(Consumer<Rewriter> apply) {
    Set<String> names = new TreeSet<>();
    apply.accept(
        new Rewriter() {
          @Override
          protected @Nullable Node replace(Node node) {
            if (node instanceof Node.Parameter parameter) {
              names.add(parameter.name());
            }
            return null;
          }
        });
    return new IllegalArgumentException(
        "The parameter "
            + String.join(", ", names)
            + " has no value. Give it one with bind(...) or batch(...).");
  }

  /** Names the parameters, and leaves their values out. */
  @Override
  public String toString() {
    return "Arguments" + values.keySet();
  }

  private final class Filler extends Rewriter {
    final Set<String> filled = new HashSet<>();
    boolean unread;

    @Override
    protected @Nullable Node replace(Node node) {
      if (node instanceof Node.Parameter place && values.containsKey(place.name())) {
        Node.Bind value = values.get(place.name());
        Types.requireAlike(place, value);
        filled.add(place.name());
        return value;
      }
      if (node instanceof Node.Apply apply
          && (apply.op().orders()
              || apply.is(Op.EQUAL)
              || apply.is(Op.NOT_EQUAL)
              || apply.is(Op.LIKE)
              || apply.is(Op.ILIKE))) {
        apply.children().forEach(this::requireNotNull);
      }
      if (node instanceof Node.Apply apply
          && apply.has(Trait.PARAMETER)
          && Comparisons.compares(apply.op())) {
        return Comparisons.exact(apply.withOperands(nodes(apply.children())));
      }
      return null;
    }

    private void requireNotNull(Node operand) {
      if (operand instanceof Node.Parameter place
          && values.containsKey(place.name())
          && values.get(place.name()).stored() == null) {
        throw Values.nullOperand("The parameter " + place.name());
      }
    }

    @Override
    public Tree tree(Tree tree) {
      Tree mapped = tree.map(this);
      if (mapped instanceof InsertTree insert && insert.input() instanceof InsertTree.Given given) {
        return insert.with(kept(given));
      }
      return mapped instanceof KeyedTree keyed ? keyed.with(kept(keyed.given())) : mapped;
    }

    /** Rows are read only when the write runs, so the values are kept for them. */
    private InsertTree.Given kept(InsertTree.Given given) {
      unread = true;
      Map<String, Node.Bind> all = new HashMap<>(values);
      all.putAll(given.bindings().values());
      return new InsertTree.Given(given.rows(), new Bindings(all));
    }
  }
}
