package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Selectable;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.EntityProjection;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.Query;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what the user selects into projections. */
public final class Projections {
  private Projections() {}

  public static <T extends @Nullable Object> Projection<T> of(Selectable<T> selectable) {
    Node node = Terms.nodeIfAny(Objects.requireNonNull(selectable, "What is selected is null."));
    if (node != null) {
      return new Projection.Single<>(node);
    }
    if (selectable instanceof Table<?> table) {
      Source source = Terms.source(table);
      return EntityProjection.whole(source);
    }
    if (selectable instanceof Relations.Face relation) {
      return new Projection.Related<>(
          relation.model(), EntityProjection.whole(relation.model().target()));
    }
    if (selectable instanceof CteTerm<T> cte) {
      return new Projection.Relayed<>(cte.use().outputs(), cte.projection());
    }
    return Unchecked.cast(selectable instanceof TupleTerm tuple ? tuple.projection() : selectable);
  }

  static <T extends @Nullable Object> Projection<T> of(Query<T> query) {
    return Unchecked.cast(Command.of(query).projection());
  }

  /** Entities with their primary key and some other columns. */
  public static <E> Projection<E> partial(Table<E> table, List<Column<E, ?>> wanted) {
    Source source = Terms.source(table);
    KeyModel key = source.table().primaryKey();
    Set<ColumnModel> columns = new HashSet<>(key == null ? List.of() : key.columns());
    wanted.forEach(column -> columns.add(Targets.owned(source, Terms.column(column))));
    if (source.table().member() != null) {
      columns.add(source.table().discriminator());
    }
    return new EntityProjection<>(
        source, source.table().columns().stream().filter(columns::contains).toList());
  }

  public static <T extends @Nullable Object> Projection<T> combine(
      Object identity,
      Function<@Nullable Object[], ? extends T> combiner,
      Selectable<?>... selected) {
    List<Projection<?>> parts = Stream.of(selected).<Projection<?>>map(Projections::of).toList();
    return new Projection.Combined<>(
        parts, parts.stream().map(part -> part.nodes().size()).toList(), combiner, identity);
  }

  public static Projection<Tuple> tuple(Selectable<?> first, Selectable<?>... rest) {
    return tuple(Lists.concat(List.of(first), List.of(rest)));
  }

  private static Projection<Tuple> tuple(List<Selectable<?>> all) {
    return combine(
        Tuple.class,
        new TupleValue.Layout(all.stream().<Projection<?>>map(Projections::of).toList()),
        all.toArray(Selectable<?>[]::new));
  }

  /** Each row as a list of its values. */
  public static Projection<List<@Nullable Object>> values(List<Node> nodes) {
    return combine(
        List.class,
        Arrays::asList,
        nodes.stream().map(Projection.Single::new).toArray(Selectable<?>[]::new));
  }

  /** The key, and the columns whose values the caller may not know after a write. */
  public static Projection<Tuple> generated(WriteTree write) {
    KeyModel key = write.table().primaryKey();
    List<Selectable<?>> made = new ArrayList<>();
    for (ColumnModel column : write.table().columns()) {
      if ((key != null && key.columns().contains(column))
          || (isGenerated(write, column) && !write.table().derives(column))) {
        made.add(new Projection.Single<>(write.target().ref(column)));
      }
    }
    if (made.isEmpty()) {
      throw new IllegalArgumentException(
          write.table()
              + " has no primary key, and this write generates nothing. Name the columns in returning(...).");
    }
    return tuple(made);
  }

  private static boolean isGenerated(WriteTree write, ColumnModel column) {
    if (write instanceof UpdateTree update) {
      Node value = Assignment.valueOf(update.assignments(), update.target().ref(column));
      // A trigger may overrule a value that is given.
      return column.serverOnUpdate()
          || (value != null
              ? !(value instanceof Node.Bind)
              : column.isComputed() || column.onUpdate() != null);
    }
    if (write instanceof KeyedTree keyed) {
      return !keyed.deletes() && (column.isComputed() || column.isRefreshed());
    }
    if (write instanceof InsertTree insert) {
      if (column.serverOnUpdate() && insert.conflict() != null && !insert.conflict().skips()) {
        return true;
      }
      Node value = insert.fixed().getOrDefault(column, insert.fallbacks().get(column));
      return value != null ? !(value instanceof Node.Bind) : column.onInsert() != null;
    }
    return false;
  }
}
