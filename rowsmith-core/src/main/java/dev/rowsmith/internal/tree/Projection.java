package dev.rowsmith.internal.tree;

import dev.rowsmith.expr.Selectable;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.Unchecked;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The expressions that a statement selects or returns, and how their values become one result. */
public sealed interface Projection<T extends @Nullable Object> extends Selectable<T> {
  List<Node> nodes();

  /** Makes the result from the Java values of the nodes, which start at an offset. */
  T assemble(@Nullable Object[] values, int offset);

  record Single<T extends @Nullable Object>(Node node) implements Projection<T> {
    @Override
    public List<Node> nodes() {
      return List.of(node);
    }

    @Override
    public T assemble(@Nullable Object[] values, int offset) {
      return Unchecked.cast(values[offset]);
    }
  }

  record WholeEntity<T>(Source source) implements Projection<T> {
    @Override
    public List<Node> nodes() {
      return source.table().columns().stream()
          .<Node>map(column -> new Node.ColumnRef(source, column))
          .toList();
    }

    @Override
    public T assemble(@Nullable Object[] values, int offset) {
      TableModel table = source.table();
      @Nullable Object[] own =
          offset == 0
              ? values
              : Arrays.copyOfRange(values, offset, offset + table.columns().size());
      return Unchecked.cast(table.mapper().fromValues(own));
    }
  }

  /** Several projections, whose results a function combines. */
  record Combined<T extends @Nullable Object>(
      List<Projection<?>> parts,
      List<Integer> widths,
      Function<@Nullable Object[], ? extends T> combiner)
      implements Projection<T> {
    @Override
    public List<Node> nodes() {
      return parts.stream().flatMap(part -> part.nodes().stream()).toList();
    }

    @Override
    public T assemble(@Nullable Object[] values, int offset) {
      @Nullable Object[] results = new Object[parts.size()];
      int at = offset;
      for (int i = 0; i < results.length; i++) {
        results[i] = parts.get(i).assemble(values, at);
        at += widths.get(i);
      }
      return combiner.apply(results);
    }
  }
}
