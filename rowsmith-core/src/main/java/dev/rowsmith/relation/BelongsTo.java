package dev.rowsmith.relation;

import dev.rowsmith.internal.api.Relations;

/**
 * From a row to the one that its foreign key refers to.
 *
 * @param <C> the entity that has the foreign key
 * @param <P> the entity that it refers to
 */
public sealed interface BelongsTo<C, P> extends ToOne<C, P> permits Relations.Parent {}
