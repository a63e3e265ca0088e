package dev.rowsmith.internal.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A select. Its expressions are those of the command's projection. */
public record SelectTree(
    @Nullable Source from,
    @Nullable Node where,
    List<SortKey> orderBy,
    @Nullable Long limit,
    long offset)
    implements Tree {}
