package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.table.Table;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what the user selects into projections. */
public final class Projections {
  private Projections() {}

  public static <T extends @Nullable Object> Projection<T> of(Selectable<T> selectable) {
    if (selectable instanceof Projection<T> projection) {
      return projection;
    }
    if (selectable instanceof Table<?> table) {
      return Unchecked.cast(new Projection.WholeEntity<>(Terms.source(table)));
    }
    return new Projection.Single<>(Terms.node((Expr<?>) selectable));
  }

  public static <T extends @Nullable Object> Projection<T> combine(
      Function<@Nullable Object[], ? extends T> combiner, Selectable<?>... selected) {
    List<Projection<?>> parts = Stream.of(selected).<Projection<?>>map(Projections::of).toList();
    return new Projection.Combined<>(
        parts, parts.stream().map(part -> part.nodes().size()).toList(), combiner);
  }

  public static Projection<Tuple> tuple(Selectable<?> first, Selectable<?>... rest) {
    List<Selectable<?>> all = Lists.concat(List.of(first), List.of(rest));
    return combine(
        new TupleValue.Layout(all.stream().<Projection<?>>map(Projections::of).toList()),
        all.toArray(Selectable<?>[]::new));
  }
}
