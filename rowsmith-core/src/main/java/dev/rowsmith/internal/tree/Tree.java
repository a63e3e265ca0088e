package dev.rowsmith.internal.tree;

/** A statement. */
public sealed interface Tree permits SelectTree, InsertTree, UpdateTree, DeleteTree {}
