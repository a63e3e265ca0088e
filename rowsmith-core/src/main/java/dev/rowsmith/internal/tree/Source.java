package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.TableModel;

/** A table as a statement refers to it. */
public record Source(TableModel table) {}
