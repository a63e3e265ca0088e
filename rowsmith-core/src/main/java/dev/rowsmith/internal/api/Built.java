package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.tree.Bindings;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** A statement at some step of being built. */
abstract class Built implements Command.Holder {
  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Built built && command().equals(built.command());
  }

  @Override
  public final int hashCode() {
    return command().hashCode();
  }

  @Override
  public final String toString() {
    return command().toString();
  }

  /** The statement's tree, with a value in a parameter's places. */
  final <V> Tree bound(Param<V> parameter, @Nullable V value) {
    return Bindings.NONE.and(parameter, value).applyTo(command().tree());
  }
}
