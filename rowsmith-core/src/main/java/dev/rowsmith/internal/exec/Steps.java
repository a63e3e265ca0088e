package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs other statements as parts of one. */
public interface Steps {
  <R extends @Nullable Object> R step(Command<R> command);

  Attempt attempt();

  /** Runs a statement for the Java values of its outputs, if it has any. */
  default List<@Nullable Object[]> rows(Tree tree) {
    return step(Command.listing(tree, Projection.Custom.raw(new Projection.Single<>(Nodes.ONE))));
  }
}
