package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Selectable;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.internal.model.Names;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.EntityProjection;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Projection;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A tuple. */
public final class TupleValue implements Tuple {
  /** What stands at each position; all the tuples of a result share it. */
  record Layout(List<Projection<?>> parts) implements Function<@Nullable Object[], Tuple> {
    @Override
    public Tuple apply(@Nullable Object[] values) {
      return new TupleValue(this, values);
    }

    List<String> labels() {
      return parts.stream().map(Layout::label).toList();
    }

    private static String label(Projection<?> part) {
      if (part instanceof EntityProjection<?> entity) {
        return entity.source().table().name().name();
      }
      Node node = part instanceof Projection.Single<?> single ? single.node() : null;
      if (node instanceof Node.Apply apply && apply.is(Op.LABEL)) {
        return apply.detail(String.class);
      }
      if (node instanceof Node.Output output) {
        return output.name();
      }
      return node instanceof Node.ColumnRef ref ? ref.column().attribute() : "?";
    }
  }

  private final Layout layout;
  private final @Nullable Object[] values;

  private TupleValue(Layout layout, @Nullable Object[] values) {
    this.layout = layout;
    this.values = values;
  }

  @Override
  public <T extends @Nullable Object> T get(Selectable<T> selected) {
    Projection<T> wanted = Projections.of(selected);
    int position = layout.parts().indexOf(wanted);
    if (position < 0) {
      throw new IllegalArgumentException(
          selected + " was not selected. The tuple has " + layout.labels() + ".");
    }
    return Unchecked.cast(
        wanted instanceof Projection.Single<?> single
                && position != layout.parts().lastIndexOf(wanted)
            ? amongEqual(single)
            : values[position]);
  }

  /** The value of an expression that equals several of those selected, which a union may part. */
  private @Nullable Object amongEqual(Projection.Single<?> wanted) {
    List<Projection<?>> parts = layout.parts();
    int[] equal =
        IntStream.range(0, values.length).filter(i -> parts.get(i).equals(wanted)).toArray();
    int[] same =
        IntStream.of(equal)
            .filter(i -> SelectedColumns.isSameObject(parts.get(i).nodes().get(0), wanted.node()))
            .toArray();
    int[] meant = same.length > 0 ? same : equal;
    if (IntStream.of(meant).anyMatch(i -> !Objects.deepEquals(values[i], values[meant[0]]))) {
      throw SelectedColumns.ambiguous(wanted.node(), "the query");
    }
    return values[meant[0]];
  }

  @Override
  public <T> @Nullable T get(String label, Class<T> type) {
    List<String> labels = layout.labels();
    int position = labels.indexOf(label);
    if (position < 0) {
      throw new IllegalArgumentException(
          "The tuple has no \"" + label + "\". " + Names.suggestion(label, labels));
    }
    if (position != labels.lastIndexOf(label)) {
      throw new IllegalArgumentException(
          "The tuple has \""
              + label
              + "\" twice. Get it by its column, or label one with as(...).");
    }
    Object value = values[position];
    if (value != null && !type.isInstance(value)) {
      throw new IllegalArgumentException(
          "\""
              + label
              + "\" is of type "
              + value.getClass().getSimpleName()
              + ", not "
              + type.getSimpleName()
              + ".");
    }
    return type.cast(value);
  }

  @Override
  public List<@Nullable Object> values() {
    return Collections.unmodifiableList(Arrays.asList(values));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TupleValue tuple
        && layout.equals(tuple.layout)
        && Arrays.deepEquals(values, tuple.values);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(values);
  }

  @Override
  public String toString() {
    List<String> labels = layout.labels();
    return IntStream.range(0, values.length)
        .mapToObj(i -> labels.get(i) + "=" + values[i])
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
