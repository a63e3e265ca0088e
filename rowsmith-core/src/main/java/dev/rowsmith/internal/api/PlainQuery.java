package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.TableWrite;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A write or raw SQL that gives rows. */
public final class PlainQuery<T extends @Nullable Object> extends Built implements Query<T> {
  private final Tree tree;
  private final Projection<T> projection;

  public PlainQuery(Tree tree, Projection<T> projection) {
    this.tree = tree;
    this.projection = projection;
  }

  public static <T extends @Nullable Object> Query<T> returning(
      TableWrite write, Projection<T> projection) {
    WriteTree tree = (WriteTree) Command.of(write).tree();
    List<Node> nodes = projection.nodes();
    for (Node node : nodes) {
      if (!(node instanceof Node.ColumnRef ref && ref.source().equals(tree.target()))) {
        Targets.within(tree.target(), node);
      }
    }
    return new PlainQuery<>(tree.returning(nodes), projection);
  }

  @Override
  public <V> Query<T> bind(Param<V> parameter, @Nullable V value) {
    return new PlainQuery<>(bound(parameter, value), projection);
  }

  @Override
  public Command<?> command() {
    return Command.listing(tree, projection);
  }
}
