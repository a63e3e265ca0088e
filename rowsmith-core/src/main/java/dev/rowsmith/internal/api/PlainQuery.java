package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.Tuning;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.statement.TableWrite;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A write or raw SQL that gives rows, or any query that has been given options. */
public final class PlainQuery<T extends @Nullable Object> extends Built implements Query<T> {
  private final Command<List<T>> command;

  public PlainQuery(Tree tree, Projection<T> projection) {
    this(Command.listing(tree, projection));
  }

  private PlainQuery(Command<List<T>> command) {
    this.command = command;
  }

  public static <T extends @Nullable Object> Query<T> of(Statement<List<T>> listing) {
    return new PlainQuery<>(Command.of(listing));
  }

  /** The tree of a query that is to be a part of another statement. */
  static Tree asPart(Query<?> query) {
    Command<?> command = Command.of(query);
    if (!command.tuning().equals(Tuning.NONE)) {
      throw new IllegalArgumentException(
          "Options such as a timeout or a scope are for a whole statement. Put them on the one that this query is a part of.");
    }
    return command.tree() instanceof RawTree raw ? RawSql.asPart(raw) : command.tree();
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
    return new PlainQuery<>(command.bind(parameter, value));
  }

  @Override
  public Command<?> command() {
    return command;
  }
}
