package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.statement.Delete;
import dev.rowsmith.statement.DeleteFrom;
import dev.rowsmith.table.Table;
import org.jspecify.annotations.Nullable;

/** A delete, at any step. */
public record DeleteBuilder<E>(DeleteTree tree) implements Delete<E>, Command.Holder {
  public static <E> DeleteFrom<E> of(Table<E> table) {
    return new DeleteBuilder<>(new DeleteTree(Terms.source(table), null));
  }

  @Override
  public Delete<E> where(Expr<? extends @Nullable Boolean> condition) {
    return new DeleteBuilder<>(
        new DeleteTree(
            tree.target(),
            Node.Junction.and(tree.where(), Targets.within(tree.target(), Terms.node(condition)))));
  }

  @Override
  public Delete<E> all() {
    return this;
  }

  @Override
  public Command<?> command() {
    return Command.counting(tree);
  }
}
