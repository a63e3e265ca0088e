package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.statement.Write;
import org.jspecify.annotations.Nullable;

/** Raw SQL that gives a count. */
public final class RawWrite extends Built implements Write {
  private final Tree tree;

  public RawWrite(Tree tree) {
    this.tree = tree;
  }

  @Override
  public <T> Write bind(Param<T> parameter, @Nullable T value) {
    return new RawWrite(bound(parameter, value));
  }

  @Override
  public Command<?> command() {
    return Command.counting(tree);
  }
}
