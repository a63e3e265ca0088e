package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.bulk.InsertRows;
import dev.rowsmith.internal.bulk.RowExpressions;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.plan.WriteValues;
import dev.rowsmith.internal.tree.Bindings;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Extent;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Outcome;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.Rewriter;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.Visibility;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Predicate;

/**
 * Runs the writes that stand as values in one statement. Each runs once, however often the
 * statement or its rows use it.
 */
final class NestedWrites implements RowExpressions {
  /** A write, as its parameters were bound, and what it gave. */
  private record Done(Tree write, Node value, long number) {}

  /** The values so far, which a statement shares with its steps. */
  static final class Memory {
    /** By each sub-query's origin. A stream may have a write in each row, so the keys are weak. */
    private Map<Object, List<Done>> done = Map.of();

    private long count;
  }

  private final Memory memory;
  private final Steps steps;
  private final Visibility visibility;
  private final WriteValues finder;

  NestedWrites(Memory memory, Steps steps, Visibility visibility, WriteValues finder) {
    this.memory = memory;
    this.steps = steps;
    this.visibility = visibility;
    this.finder = finder;
  }

  /**
   * The statement, with a value in place of each such write, or a CTE where that is the same. Inner
   * writes run first.
   *
   * @param isPlain says whether a table is a real one with no triggers
   */
  Tree run(Tree tree, Predicate<TableModel> isPlain) {
    if (tree instanceof BulkTree bulk && bulk.takesRows() && InsertRows.count(bulk) == 0) {
      return finder.takeOut(tree, new ArrayList<>());
    }
    if (memory.count == 0 && finder.runAlikeAsCtes(tree, isPlain)) {
      return finder.asCtes(tree);
    }
    Rewriter running = finder.replacing(write -> valueOf(write, () -> {}));
    if (tree instanceof InsertTree insert && insert.takesRows() && !hasWritingCte(insert)) {
      // What is set in each row is left to the first row that takes it.
      return ((InsertTree) running.tree(insert.with(Map.of(), Map.of())))
          .with(insert.fixed(), insert.fallbacks());
    }
    return running.tree(tree);
  }

  /** Whether a statement has a write in it other than those that stand as values. */
  boolean hasWritingCte(Tree tree) {
    return Extent.of(tree).has(Trait.WRITE)
        && Extent.of(finder.takeOut(tree, new ArrayList<>())).has(Trait.WRITE);
  }

  @Override
  public Node ready(Node expression, Runnable beforeWrite) {
    if (expression.has(Trait.PARAMETER)) {
      throw Bindings.unbound(rewriter -> rewriter.node(expression));
    }
    Node scoped = visibility.applyTo(expression);
    return scoped.has(Trait.WRITE)
        ? finder.replacing(write -> valueOf(write, beforeWrite)).node(scoped)
        : scoped;
  }

  private Node valueOf(Node.Subquery write, Runnable beforeWrite) {
    for (Done done : memory.done.getOrDefault(write.origin(), List.of())) {
      if (done.write.equals(write.tree())) {
        return done.value;
      }
    }
    beforeWrite.run();
    Node output = write.tree().outputs().get(0);
    Optional<Object> given =
        steps.step(
            Command.listing(write.tree(), new Projection.Single<>(output))
                .<Optional<Object>>giving(new Outcome.AtMostOne()));
    Node value = Values.operand(output.type(), given.orElse(null));
    memory.done = memory.done.isEmpty() ? new WeakHashMap<>() : memory.done;
    memory
        .done
        .computeIfAbsent(write.origin(), origin -> new ArrayList<>(1))
        .add(new Done(write.tree(), value, memory.count++));
    return value;
  }

  @Override
  public Runnable checkpoint() {
    long before = memory.count;
    return () -> {
      if (memory.count > before) {
        memory.done.values().forEach(writes -> writes.removeIf(done -> done.number >= before));
      }
    };
  }
}
