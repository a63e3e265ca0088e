package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.EntityProjection;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.statement.InsertSelect;
import dev.rowsmith.statement.Query;
import dev.rowsmith.table.Column;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An insert from a query. */
public final class InsertSelectBuilder<E> extends ExtensibleBuilder<InsertSelect<E>>
    implements InsertSelect<E> {
  private final InsertTree tree;

  /** What the query selects, as the user gave it. */
  private final List<Node> selected;

  private InsertSelectBuilder(InsertTree tree, List<Node> selected) {
    this.tree = tree;
    this.selected = selected;
  }

  static <E> InsertSelectBuilder<E> of(InsertTree insert, Query<?> query) {
    return new InsertSelectBuilder<>(
        insert.with(new InsertTree.Queried(PlainQuery.asPart(query), true)),
        Projections.of(query).nodes());
  }

  /** Fills each of these columns from the query's column at the same position. */
  static <E> InsertSelect<E> of(
      InsertTree insert, List<? extends Column<E, ?>> columns, Query<?> query) {
    InsertSelectBuilder<E> builder = of(insert, query);
    List<Node> selected = builder.selected;
    if (!isColumns(Projections.of(query))) {
      throw new IllegalArgumentException(
          "An insert's columns are filled in the database, so its query cannot select a relation, map(...) or into(...). Select columns and expressions.");
    }
    if (selected.size() != columns.size()) {
      throw new IllegalArgumentException(
          "The insert into "
              + insert.table()
              + " names "
              + columns.size()
              + " columns, and its query selects "
              + selected.size()
              + ".");
    }
    for (int i = 0; i < columns.size(); i++) {
      ColumnModel column = Targets.writable(insert.target(), columns.get(i));
      Node value = selected.get(i);
      if (builder.tree.fixed().containsKey(column)) {
        throw new IllegalArgumentException("The insert names " + columns.get(i) + " twice.");
      }
      if (column.kind() != value.kind() || column.type().javaType() != value.type().javaType()) {
        throw new IllegalArgumentException(
            columns.get(i)
                + " holds "
                + Types.describe(column.type())
                + ", and the query's "
                + Terms.describe(value)
                + " is "
                + Types.describe(value.type())
                + ". Put the columns in the query's order, or cast it.");
      }
      if (!(Command.of(query).tree() instanceof RawTree)) {
        Targets.assignable(insert.target().ref(column), value);
      }
      builder = builder.fix(column, QueryColumnFinder.column(i, value.type()));
    }
    return builder;
  }

  @Override
  public <T extends @Nullable Object> InsertSelect<E> set(Column<E, T> column, T value) {
    ColumnModel model = Targets.writable(tree.target(), column);
    return fix(model, Values.bind(model.type(), value));
  }

  @Override
  public <T extends @Nullable Object> InsertSelect<E> set(
      Column<E, T> column, Expr<? extends T> value) {
    Tree query = ((InsertTree.Queried) tree.input()).query();
    return fix(
        Targets.writable(tree.target(), column),
        QueryColumnFinder.rewrite(
            Targets.assignable(Terms.ref(column), Terms.node(value)),
            new SelectedColumns(selected, query, "the insert's query"),
            query));
  }

  private InsertSelectBuilder<E> changed(InsertTree newTree) {
    return new InsertSelectBuilder<>(newTree, selected);
  }

  private InsertSelectBuilder<E> fix(ColumnModel column, Node value) {
    return changed(tree.with(Lists.put(tree.fixed(), column, value), tree.fallbacks()));
  }

  @Override
  public InsertSelect<E> withoutJavaDefaults() {
    return changed(
        tree.with(new InsertTree.Queried(((InsertTree.Queried) tree.input()).query(), false)));
  }

  @Override
  public <T> InsertSelect<E> bind(Param<T> parameter, @Nullable T value) {
    return changed((InsertTree) bound(parameter, value));
  }

  @Override
  InsertSelect<E> extend(UnaryOperator<Extras> change) {
    return changed(tree.withExtras(change.apply(tree.extras())));
  }

  @Override
  public Command<?> command() {
    return Command.counting(tree);
  }

  /** Whether what is selected is the query's columns as they are, with nothing added in Java. */
  private static boolean isColumns(Projection<?> selected) {
    if (selected instanceof Projection.Combined<?> several) {
      return several.identity().equals(Tuple.class)
          && several.parts().stream().allMatch(InsertSelectBuilder::isColumns);
    }
    return selected instanceof Projection.Relayed<?> relayed
        ? isColumns(relayed.original())
        : selected instanceof Projection.Single || selected instanceof EntityProjection;
  }
}
