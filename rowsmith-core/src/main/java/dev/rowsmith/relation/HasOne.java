package dev.rowsmith.relation;

import dev.rowsmith.internal.api.Relations;

/**
 * From a row to the only one that refers to it.
 *
 * @param <P> the entity that is referred to
 * @param <C> the entity that has the foreign key
 */
public sealed interface HasOne<P, C> extends ToOne<P, C> permits Relations.Child {}
