package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.Node;
import java.util.List;

/** SQL with placeholders, and the values for them. */
public record Rendered(String sql, List<Node.Bind> binds) {
  public static Rendered of(String sql) {
    return new Rendered(sql, List.of());
  }
}
