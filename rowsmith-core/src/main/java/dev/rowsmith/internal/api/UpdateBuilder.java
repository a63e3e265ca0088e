package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.statement.Update;
import dev.rowsmith.statement.UpdateTable;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Table;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An update, at any step. */
public record UpdateBuilder<E>(UpdateTree tree) implements Update<E>, Command.Holder {
  public static <E> UpdateTable<E> of(Table<E> table) {
    return new UpdateBuilder<>(new UpdateTree(Terms.source(table), Map.of(), null));
  }

  @Override
  public <T extends @Nullable Object> Update<E> set(Column<E, T> column, T value) {
    return assign(column, Terms.bind(Terms.node(column).type(), value));
  }

  @Override
  public <T extends @Nullable Object> Update<E> set(Column<E, T> column, Expr<? extends T> value) {
    return assign(column, Targets.within(tree.target(), Terms.node(value)));
  }

  private Update<E> assign(Column<E, ?> column, Node value) {
    return new UpdateBuilder<>(
        new UpdateTree(
            tree.target(),
            Lists.put(tree.assignments(), Targets.writable(tree.target(), column), value),
            tree.where()));
  }

  @Override
  public Update<E> where(Expr<? extends @Nullable Boolean> condition) {
    return new UpdateBuilder<>(
        new UpdateTree(
            tree.target(),
            tree.assignments(),
            Node.Junction.and(tree.where(), Targets.within(tree.target(), Terms.node(condition)))));
  }

  @Override
  public Update<E> all() {
    return this;
  }

  @Override
  public Command<?> command() {
    return Command.counting(tree);
  }
}
