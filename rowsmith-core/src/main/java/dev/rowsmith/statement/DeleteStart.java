package dev.rowsmith.statement;

import dev.rowsmith.internal.api.DeleteBuilder;

/**
 * A delete that has only its table, and so cannot be run.
 *
 * @param <E> the table's entity
 */
public sealed interface DeleteStart<E> extends DeleteFrom<E>, Keyed<E> permits DeleteBuilder {}
