package dev.rowsmith.internal.tree;

import org.jspecify.annotations.Nullable;

/** Something that a statement reads rows from. */
public sealed interface From permits Source, CteUse {
  @Nullable String alias();

  Extent extent();

  /** Whether Rowsmith added it to the statement, under an alias of its own. */
  default boolean isInternal() {
    String alias = alias();
    return alias != null && alias.startsWith("rowsmith_");
  }
}
