package dev.rowsmith.internal.tree;

import org.jspecify.annotations.Nullable;

/** A delete; with no condition, of all rows. */
public record DeleteTree(Source target, @Nullable Node where) implements Tree {}
