package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.statement.InsertSelect;
import dev.rowsmith.table.Column;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An insert from a query. */
public final class InsertSelectBuilder<E> extends ExtensibleBuilder<InsertSelect<E>>
    implements InsertSelect<E> {
  private final InsertTree tree;

  InsertSelectBuilder(InsertTree tree) {
    this.tree = tree;
  }

  @Override
  public <T extends @Nullable Object> InsertSelect<E> set(Column<E, T> column, T value) {
    ColumnModel model = Targets.writable(tree.target(), column);
    return fix(model, Values.bind(model.type(), value));
  }

  @Override
  public <T extends @Nullable Object> InsertSelect<E> set(
      Column<E, T> column, Expr<? extends T> value) {
    return fix(
        Targets.writable(tree.target(), column),
        Targets.assignable(Terms.ref(column), Terms.node(value)));
  }

  private InsertSelect<E> fix(ColumnModel column, Node value) {
    return new InsertSelectBuilder<>(
        tree.with(Lists.put(tree.fixed(), column, value), tree.fallbacks()));
  }

  @Override
  public InsertSelect<E> withoutJavaDefaults() {
    return new InsertSelectBuilder<>(
        tree.with(new InsertTree.Queried(((InsertTree.Queried) tree.input()).query(), false)));
  }

  @Override
  public <T> InsertSelect<E> bind(Param<T> parameter, @Nullable T value) {
    return new InsertSelectBuilder<>((InsertTree) bound(parameter, value));
  }

  @Override
  InsertSelect<E> extend(UnaryOperator<Extras> change) {
    return new InsertSelectBuilder<>(tree.withExtras(change.apply(tree.extras())));
  }

  @Override
  public Command<?> command() {
    return Command.counting(tree);
  }
}
