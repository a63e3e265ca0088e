package dev.rowsmith.internal.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The end of an upsert, as one piece of SQL has it.
 *
 * @param target has no name, and no parts if it is any key
 * @param assignments empty to skip the row
 * @param mark a number with which a row that meets a stored one is marked, so that RETURNING can
 *     tell; null for none
 */
public record ConflictClause(
    Conflict.Target target,
    List<Assignment> assignments,
    @Nullable Node where,
    @Nullable Integer mark) {}
