package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Chain;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An insert, as the user built it. */
public record InsertTree(
    Source target,
    Input input,
    Map<ColumnModel, Node> fixed,
    Map<ColumnModel, Node> fallbacks,
    @Nullable Conflict conflict,
    BulkOptions options,
    List<Node> outputs,
    Extras extras)
    implements BulkTree {
  /** Where the rows come from. */
  public sealed interface Input {}

  /**
   * The user's objects.
   *
   * @param bindings for the parameters of expressions in those objects, which are not read until
   *     the write runs
   */
  public record Given(Chain<RowInput> rows, Bindings bindings) implements Input {}

  /** A row for each of a query's. The fixed values say what goes into it. */
  public record Queried(Tree query, boolean javaDefaults) implements Input {}

  public static InsertTree of(Source target) {
    return new InsertTree(
        target,
        new Given(Chain.empty(), Bindings.NONE),
        Map.of(),
        Map.of(),
        null,
        BulkOptions.DEFAULT,
        List.of(),
        Extras.NONE);
  }

  @Override
  public Chain<RowInput> inputs() {
    return ((Given) input).rows();
  }

  @Override
  public Bindings bindings() {
    return ((Given) input).bindings();
  }

  public InsertTree adding(RowInput rows) {
    return with(new Given(inputs().append(rows), bindings()));
  }

  public InsertTree with(Input newInput) {
    return new InsertTree(target, newInput, fixed, fallbacks, conflict, options, outputs, extras);
  }

  public InsertTree with(Map<ColumnModel, Node> newFixed, Map<ColumnModel, Node> newFallbacks) {
    return new InsertTree(
        target, input, newFixed, newFallbacks, conflict, options, outputs, extras);
  }

  public InsertTree with(@Nullable Conflict newConflict) {
    return new InsertTree(target, input, fixed, fallbacks, newConflict, options, outputs, extras);
  }

  @Override
  public InsertTree with(BulkOptions newOptions) {
    return new InsertTree(target, input, fixed, fallbacks, conflict, newOptions, outputs, extras);
  }

  public InsertTree withExtras(Extras newExtras) {
    return new InsertTree(target, input, fixed, fallbacks, conflict, options, outputs, newExtras);
  }

  @Override
  public InsertTree returning(List<Node> newOutputs) {
    return new InsertTree(target, input, fixed, fallbacks, conflict, options, newOutputs, extras);
  }

  @Override
  public List<Node> nodes() {
    List<Node> nodes = new ArrayList<>(fixed.values());
    nodes.addAll(fallbacks.values());
    nodes.addAll(outputs);
    if (conflict != null) {
      nodes.addAll(conflict.nodes());
    }
    if (input instanceof Queried queried) {
      nodes.add(Node.Subquery.of(queried.query()));
    }
    return nodes;
  }

  /** Whether it has rows, and no expression but those that it returns. */
  boolean isBare() {
    return takesRows()
        && fixed.isEmpty()
        && fallbacks.isEmpty()
        && conflict == null
        && extras.with().isEmpty();
  }

  @Override
  public List<From> named() {
    return Lists.append(extras.with(), target);
  }

  @Override
  public InsertTree map(Rewriter rewriter) {
    Input mapped =
        input instanceof Queried queried
            ? new Queried(rewriter.tree(queried.query()), queried.javaDefaults())
            : input;
    return new InsertTree(
        rewriter.source(target),
        mapped,
        map(fixed, rewriter),
        map(fallbacks, rewriter),
        conflict == null ? null : conflict.map(rewriter),
        options,
        rewriter.nodes(outputs),
        extras.map(rewriter));
  }

  static Map<ColumnModel, Node> map(Map<ColumnModel, Node> values, Rewriter rewriter) {
    Map<ColumnModel, Node> mapped = new LinkedHashMap<>(values);
    mapped.replaceAll((column, value) -> rewriter.node(value));
    return mapped;
  }
}
