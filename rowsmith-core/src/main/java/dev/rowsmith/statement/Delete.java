package dev.rowsmith.statement;

import dev.rowsmith.internal.api.DeleteBuilder;

/**
 * A delete. It gives the number of rows removed.
 *
 * @param <E> the table's entity
 */
public sealed interface Delete<E> extends DeleteFrom<E>, Statement<Long> permits DeleteBuilder {}
