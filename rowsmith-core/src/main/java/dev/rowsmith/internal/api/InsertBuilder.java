package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.relation.Graph;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.InsertSelect;
import dev.rowsmith.statement.InsertStart;
import dev.rowsmith.statement.MapOption;
import dev.rowsmith.statement.Nulls;
import dev.rowsmith.statement.Progress;
import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.Reject;
import dev.rowsmith.statement.Route;
import dev.rowsmith.table.Cells;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Extractor;
import dev.rowsmith.table.Row;
import dev.rowsmith.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An insert, at any step. */
public final class InsertBuilder<E> extends ExtensibleBuilder<Insert<E>>
    implements InsertStart<E>, Insert<E> {
  private static final RowInput.Format CELLS = new RowInput.FromCells();
  private static final RowInput.Format ENTITIES = new RowInput.FromEntities();

  private final InsertTree tree;

  private InsertBuilder(InsertTree tree) {
    this.tree = tree;
  }

  public static <E> InsertStart<E> of(Table<E> table) {
    return new InsertBuilder<>(InsertTree.of(Targets.of(table)));
  }

  @Override
  public InsertSelect<E> from(Query<?> query) {
    return InsertSelectBuilder.of(tree, query);
  }

  @Override
  public InsertSelect<E> from(List<? extends Column<E, ?>> columns, Query<?> query) {
    return InsertSelectBuilder.of(tree, columns, query);
  }

  @Override
  public Insert<E> rows(Iterable<? extends Row<E>> rows) {
    return add(Items.of(rows), CELLS);
  }

  @Override
  public Insert<E> rows(Stream<? extends Row<E>> rows) {
    return add(Items.of(rows), CELLS);
  }

  @Override
  public Insert<E> partialRows(Iterable<? extends Cells<E>> rows) {
    return add(Items.of(rows), CELLS);
  }

  @Override
  public Insert<E> partialRows(Stream<? extends Cells<E>> rows) {
    return add(Items.of(rows), CELLS);
  }

  @Override
  public Insert<E> defaultRow() {
    return tuples(List.of(), List.of(List.of()));
  }

  @Override
  public Insert<E> entities(Iterable<? extends E> entities) {
    return add(Items.of(entities), ENTITIES);
  }

  @Override
  public Insert<E> entities(Stream<? extends E> entities) {
    return add(Items.of(entities), ENTITIES);
  }

  @Override
  public Insert<E> maps(Iterable<? extends Map<String, ?>> maps, MapOption... options) {
    return add(Items.of(maps), new RowInput.FromMaps(Set.copyOf(List.of(options))));
  }

  @Override
  public Insert<E> maps(Stream<? extends Map<String, ?>> maps, MapOption... options) {
    return add(Items.of(maps), new RowInput.FromMaps(Set.copyOf(List.of(options))));
  }

  @Override
  public Insert<E> tuples(
      List<? extends Column<E, ?>> columns, Iterable<? extends List<?>> tuples) {
    return add(Items.of(tuples), tupleFormat(columns));
  }

  @Override
  public Insert<E> tuples(List<? extends Column<E, ?>> columns, Stream<? extends List<?>> tuples) {
    return add(Items.of(tuples), tupleFormat(columns));
  }

  @Override
  public Insert<E> graphs(Iterable<Graph<E>> graphs) {
    return add(Items.of(graphs), new RowInput.FromGraphs());
  }

  @Override
  public Insert<E> graphs(Stream<Graph<E>> graphs) {
    return add(Items.of(graphs), new RowInput.FromGraphs());
  }

  private RowInput.Format tupleFormat(List<? extends Column<E, ?>> columns) {
    return new RowInput.FromTuples(
        columns.stream().map(column -> Targets.writable(tree.target(), column)).toList());
  }

  @Override
  public <S> Insert<E> objects(Iterable<? extends S> objects, List<Extractor<E, S>> extractors) {
    return add(Items.of(objects), objectFormat(extractors));
  }

  @Override
  public <S> Insert<E> objects(Stream<? extends S> objects, List<Extractor<E, S>> extractors) {
    return add(Items.of(objects), objectFormat(extractors));
  }

  private <S> RowInput.Format objectFormat(List<Extractor<E, S>> extractors) {
    List<ColumnModel> columns = new ArrayList<>();
    List<Function<Object, ?>> getters = new ArrayList<>();
    for (Extractor<E, S> each : extractors) {
      ColumnExtractor<E, S> extractor = (ColumnExtractor<E, S>) each;
      columns.add(Targets.writable(tree.target(), extractor.column()));
      getters.add(Unchecked.<Function<Object, ?>>cast(extractor.getter()));
    }
    return new RowInput.FromObjects(columns, getters);
  }

  @Override
  public Insert<E> rawRow(List<? extends Column<E, ?>> columns, String sql, Object... arguments) {
    List<Node> cells = RawSql.row(columns.stream().map(Terms::column).toList(), sql, arguments);
    return tuples(columns, List.of(cells.stream().map(Terms::plain).toList()));
  }

  private Insert<E> add(Items items, RowInput.Format format) {
    return new InsertBuilder<>(tree.adding(new RowInput(items, format)));
  }

  @Override
  public <T extends @Nullable Object> Insert<E> set(Column<E, T> column, T value) {
    return with(
        put(tree.fixed(), column, Values.bind(Terms.node(column).type(), value)), tree.fallbacks());
  }

  @Override
  public <T extends @Nullable Object> Insert<E> set(Column<E, T> column, Expr<? extends T> value) {
    return with(put(tree.fixed(), column, Terms.node(value)), tree.fallbacks());
  }

  @Override
  public <T extends @Nullable Object> Insert<E> fallback(Column<E, T> column, T value) {
    return with(
        tree.fixed(), put(tree.fallbacks(), column, Values.bind(Terms.node(column).type(), value)));
  }

  @Override
  public <T extends @Nullable Object> Insert<E> fallback(
      Column<E, T> column, Expr<? extends T> value) {
    return with(tree.fixed(), put(tree.fallbacks(), column, Terms.node(value)));
  }

  private Map<ColumnModel, Node> put(
      Map<ColumnModel, Node> values, Column<E, ?> column, Node value) {
    ColumnModel model = Targets.writable(tree.target(), column);
    return Lists.put(
        values, model, Targets.assignable(Terms.ref(column), Targets.forNewRow(model, value)));
  }

  private Insert<E> with(Map<ColumnModel, Node> fixed, Map<ColumnModel, Node> fallbacks) {
    return new InsertBuilder<>(tree.with(fixed, fallbacks));
  }

  @Override
  public Insert<E> nulls(Nulls meaning) {
    return with(tree.options().withNulls(meaning));
  }

  @Override
  public Insert<E> pageSize(int rows) {
    return with(tree.options().withPageSize(rows));
  }

  @Override
  public Insert<E> onProgress(Consumer<? super Progress> listener) {
    return with(tree.options().withListener(listener));
  }

  @Override
  public Insert<E> onReject(int most, Consumer<? super Reject> handler) {
    return with(tree.options().tolerating(most, handler));
  }

  @Override
  public Insert<E> via(Route route) {
    return with(tree.options().via(route));
  }

  @Override
  public Insert<E> avoiding(Route... routes) {
    return with(tree.options().avoiding(routes));
  }

  private Insert<E> with(BulkOptions options) {
    return new InsertBuilder<>(tree.with(options));
  }

  @Override
  public <T> Insert<E> bind(Param<T> parameter, @Nullable T value) {
    return new InsertBuilder<>((InsertTree) bound(parameter, value));
  }

  @Override
  Insert<E> extend(UnaryOperator<Extras> change) {
    return new InsertBuilder<>(tree.withExtras(change.apply(tree.extras())));
  }

  @Override
  public Command<?> command() {
    return Command.counting(tree);
  }
}
