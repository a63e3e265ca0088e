package dev.rowsmith.internal.tree;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A CTE as a statement refers to it. */
public record CteUse(CteModel cte, @Nullable String alias) implements From {
  @Override
  public Extent extent() {
    return cte.extent();
  }

  public List<Node> outputs() {
    return IntStream.range(0, cte.types().size())
        .<Node>mapToObj(i -> new Node.Output(this, i))
        .toList();
  }

  @Override
  public String toString() {
    return alias == null ? cte.name() : alias;
  }
}
