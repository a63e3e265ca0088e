package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.expr.Sortable;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.statement.Delete;
import dev.rowsmith.statement.DeleteStart;
import dev.rowsmith.table.RowSource;
import dev.rowsmith.table.Table;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A delete, at any step. */
public final class DeleteBuilder<E> extends ExtensibleBuilder<Delete<E>>
    implements DeleteStart<E>, Delete<E> {
  private final DeleteTree tree;

  private DeleteBuilder(DeleteTree tree) {
    this.tree = tree;
  }

  public static <E> DeleteStart<E> of(Table<E> table) {
    return new DeleteBuilder<>(DeleteTree.of(Targets.of(table), Selection.ALL));
  }

  public static <E> DeleteStart<E> forGood(Table<E> table) {
    return new DeleteBuilder<>(DeleteTree.of(Targets.of(table), Selection.ALL).forGood());
  }

  @Override
  public Delete<E> join(RowSource<?> table, Expr<? extends @Nullable Boolean> on) {
    return new DeleteBuilder<>(tree.with(Selections.join(tree.selection(), table, on)));
  }

  @Override
  public Delete<E> where(Expr<? extends @Nullable Boolean> condition) {
    return new DeleteBuilder<>(tree.with(Selections.where(tree.selection(), condition)));
  }

  @Override
  public Delete<E> all() {
    return this;
  }

  @Override
  public Delete<E> limit(long rows, Sortable... order) {
    return new DeleteBuilder<>(
        tree.with(Selections.limit(tree.target(), tree.selection(), rows, order)));
  }

  @Override
  public <T> Delete<E> bind(Param<T> parameter, @Nullable T value) {
    return new DeleteBuilder<>((DeleteTree) bound(parameter, value));
  }

  @Override
  Delete<E> extend(UnaryOperator<Extras> change) {
    return new DeleteBuilder<>(tree.withExtras(change.apply(tree.extras())));
  }

  @Override
  public Command<?> command() {
    return Command.counting(tree);
  }
}
