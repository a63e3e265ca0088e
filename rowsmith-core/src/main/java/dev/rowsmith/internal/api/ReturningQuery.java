package dev.rowsmith.internal.api;

import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Outcome;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.statement.Query;
import org.jspecify.annotations.Nullable;

/** A write that gives rows. */
public record ReturningQuery<T extends @Nullable Object>(Tree tree, Projection<T> projection)
    implements Query<T>, Command.Holder {
  @Override
  public Command<?> command() {
    return new Command<>(tree, projection, new Outcome.All());
  }
}
