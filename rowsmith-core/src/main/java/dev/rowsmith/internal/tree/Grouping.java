package dev.rowsmith.internal.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a select folds its rows. */
public record Grouping(List<Node> keys, @Nullable Node having, boolean distinct) {
  public static final Grouping NONE = new Grouping(List.of(), null, false);
}
