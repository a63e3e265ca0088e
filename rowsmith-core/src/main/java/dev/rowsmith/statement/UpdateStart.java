package dev.rowsmith.statement;

import dev.rowsmith.internal.api.UpdateBuilder;

/**
 * An update that has only its table.
 *
 * @param <E> the table's entity
 */
public sealed interface UpdateStart<E> extends UpdateTable<E>, Keyed<E> permits UpdateBuilder {}
