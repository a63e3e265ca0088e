package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An update; with no condition, of all rows. */
public record UpdateTree(Source target, Map<ColumnModel, Node> assignments, @Nullable Node where)
    implements Tree {}
