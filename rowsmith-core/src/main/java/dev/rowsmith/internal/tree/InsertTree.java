package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Chain;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An insert, as the user built it. */
public record InsertTree(
    Source target,
    Input input,
    Map<ColumnModel, Node> fixed,
    Map<ColumnModel, Node> fallbacks,
    BulkOptions options,
    List<Node> outputs,
    Extras extras)
    implements WriteTree {
  /** Where the rows come from. */
  public sealed interface Input {}

  /**
   * The user's objects.
   *
   * @param bindings for the parameters of expressions in those objects, which are not read until
   *     the insert runs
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
        BulkOptions.DEFAULT,
        List.of(),
        Extras.NONE);
  }

  public Chain<RowInput> inputs() {
    return ((Given) input).rows();
  }

  public InsertTree adding(RowInput rows) {
    return with(new Given(inputs().append(rows), ((Given) input).bindings()));
  }

  public InsertTree with(Input newInput) {
    return new InsertTree(target, newInput, fixed, fallbacks, options, outputs, extras);
  }

  public InsertTree with(Map<ColumnModel, Node> newFixed, Map<ColumnModel, Node> newFallbacks) {
    return new InsertTree(target, input, newFixed, newFallbacks, options, outputs, extras);
  }

  public InsertTree with(BulkOptions newOptions) {
    return new InsertTree(target, input, fixed, fallbacks, newOptions, outputs, extras);
  }

  @Override
  public InsertTree withExtras(Extras newExtras) {
    return new InsertTree(target, input, fixed, fallbacks, options, outputs, newExtras);
  }

  @Override
  public InsertTree returning(List<Node> newOutputs) {
    return new InsertTree(target, input, fixed, fallbacks, options, newOutputs, extras);
  }

  @Override
  public List<Node> nodes() {
    List<Node> nodes = new ArrayList<>(fixed.values());
    nodes.addAll(fallbacks.values());
    nodes.addAll(outputs);
    if (input instanceof Queried queried) {
      nodes.add(Node.Subquery.of(queried.query()));
    }
    return nodes;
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
        target,
        mapped,
        map(fixed, rewriter),
        map(fallbacks, rewriter),
        options,
        rewriter.nodes(outputs),
        extras.map(rewriter));
  }

  private static Map<ColumnModel, Node> map(Map<ColumnModel, Node> values, Rewriter rewriter) {
    Map<ColumnModel, Node> mapped = new LinkedHashMap<>(values);
    mapped.replaceAll((column, value) -> rewriter.node(value));
    return mapped;
  }
}
