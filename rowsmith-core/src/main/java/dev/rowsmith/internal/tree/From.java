package dev.rowsmith.internal.tree;

import org.jspecify.annotations.Nullable;

/** Something that a statement reads rows from. */
public sealed interface From permits Source, CteUse {
  @Nullable String alias();

  Extent extent();
}
