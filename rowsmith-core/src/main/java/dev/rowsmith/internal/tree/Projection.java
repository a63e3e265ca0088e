package dev.rowsmith.internal.tree;

import dev.rowsmith.expr.Selectable;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.statement.RowOutcome;
import dev.rowsmith.statement.Upserted;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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

  /**
   * An entity, from all of its columns or some.
   *
   * @param witness the position of a column that is null only if an outer join found no row; -1 if
   *     there is none
   */
  record Entity<T>(Source source, List<ColumnModel> columns, int witness) implements Projection<T> {
    public static <T> Entity<T> of(Source source, List<ColumnModel> columns) {
      int witness = 0;
      while (witness < columns.size() && columns.get(witness).nullable()) {
        witness++;
      }
      return new Entity<>(source, columns, witness < columns.size() ? witness : -1);
    }

    @Override
    public List<Node> nodes() {
      return source.refs(columns);
    }

    @Override
    public T assemble(@Nullable Object[] values, int offset) {
      if (witness >= 0 && values[offset + witness] == null) {
        return Unchecked.cast(null);
      }
      TableModel table = source.table();
      @Nullable Object[] own = values;
      if (offset > 0 || columns.size() < table.columns().size()) {
        own = new Object[table.columns().size()];
        for (int i = 0; i < columns.size(); i++) {
          own[columns.get(i).index()] = values[offset + i];
        }
      }
      return Unchecked.cast(table.mapper().fromValues(own));
    }
  }

  /** What became of a row of an upsert, and, unless it was skipped, something of that row. */
  record Reported<T>(Projection<?> row) implements Projection<Upserted<T>> {
    @Override
    public List<Node> nodes() {
      return Lists.concat(List.of(Conflict.OUTCOME), row.nodes());
    }

    @Override
    public Upserted<T> assemble(@Nullable Object[] values, int offset) {
      RowOutcome outcome = (RowOutcome) Objects.requireNonNull(values[offset]);
      return new Report<>(
          outcome,
          outcome == RowOutcome.SKIPPED
              ? Optional.empty()
              : Optional.ofNullable(Unchecked.<T>cast(row.assemble(values, offset + 1))));
    }
  }

  record Report<T>(RowOutcome outcome, Optional<T> value) implements Upserted<T> {}

  /** The results of a statement, read from the columns of the CTE that it is. */
  record Relayed<T extends @Nullable Object>(List<Node> nodes, Projection<T> original)
      implements Projection<T> {
    @Override
    public T assemble(@Nullable Object[] values, int offset) {
      return original.assemble(values, offset);
    }
  }

  /**
   * Several projections, whose results a function combines.
   *
   * @param identity what the function was made from, by which it is compared
   */
  record Combined<T extends @Nullable Object>(
      List<Projection<?>> parts,
      List<Integer> widths,
      Function<@Nullable Object[], ? extends T> combiner,
      Object identity)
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

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Combined<?> combined
          && parts.equals(combined.parts)
          && identity.equals(combined.identity);
    }

    @Override
    public int hashCode() {
      return parts.hashCode();
    }
  }
}
