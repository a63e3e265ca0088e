package dev.rowsmith.statement;

import dev.rowsmith.internal.tree.Command;
import org.jspecify.annotations.Nullable;

/**
 * A statement that is ready to run. It is immutable and thread-safe; its methods return copies.
 *
 * @param <R> what running it gives
 */
public sealed interface Statement<R extends @Nullable Object>
    permits Query, Insert, Update, Delete, Command {}
