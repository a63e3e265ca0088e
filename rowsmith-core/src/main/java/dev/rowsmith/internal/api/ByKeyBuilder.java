package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.ByKey;
import dev.rowsmith.statement.Keyed;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An update or a delete by key. */
public final class ByKeyBuilder<E> extends PagedBuilder<ByKey<E>> implements ByKey<E> {
  private final KeyedTree tree;

  private ByKeyBuilder(KeyedTree tree) {
    this.tree = tree;
  }

  public static <E> ByKey<E> of(Keyed<E> start, RowInput rows) {
    WriteTree write = (WriteTree) ((Command.Holder) start).command().tree();
    if (write.table().primaryKey() == null) {
      throw new IllegalArgumentException(
          write.table()
              + " has no primary key to find rows by. Use where(...) with parameters, and batch(...).");
    }
    return new ByKeyBuilder<>(
        KeyedTree.of(
            write.target(),
            write.deletesForGood()
                ? KeyedTree.Action.HARD_DELETE
                : write.deletes() ? KeyedTree.Action.DELETE : KeyedTree.Action.UPDATE,
            rows));
  }

  @Override
  public ByKey<E> where(Expr<? extends @Nullable Boolean> condition) {
    Node where =
        Nodes.and(tree.filter().where(), Targets.within(tree.target(), Terms.node(condition)));
    return new ByKeyBuilder<>(
        tree.with(new KeyedTree.Filter(where, tree.filter().allowsMissing())));
  }

  @Override
  public ByKey<E> allowMissing() {
    return new ByKeyBuilder<>(tree.with(new KeyedTree.Filter(tree.filter().where(), true)));
  }

  @Override
  public <T> ByKey<E> bind(Param<T> parameter, @Nullable T value) {
    return new ByKeyBuilder<>((KeyedTree) bound(parameter, value));
  }

  @Override
  ByKey<E> configure(UnaryOperator<BulkOptions> change) {
    return new ByKeyBuilder<>(tree.with(change.apply(tree.options())));
  }

  @Override
  public Command<?> command() {
    return Command.counting(tree);
  }
}
