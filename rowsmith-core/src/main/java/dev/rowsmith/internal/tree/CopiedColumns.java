package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.List;

/**
 * Refuses to mix the stored values of columns whose converters differ. The database copies what is
 * stored, and the other column's converter would misread it.
 */
public final class CopiedColumns {
  private record Origin(String name, TypeModel<?> type) {}

  private final List<Origin> origins = new ArrayList<>();

  private CopiedColumns() {}

  /** Checks the columns whose values these expressions pass on unchanged. */
  public static void requireOneConverter(List<Node> nodes) {
    CopiedColumns columns = new CopiedColumns();
    nodes.forEach(columns::collect);
    for (Origin other : columns.origins) {
      Origin first = columns.origins.get(0);
      if (!first.type.usersConverters().equals(other.type.usersConverters())) {
        throw new IllegalArgumentException(
            "Cannot mix "
                + first.name
                + " with "
                + other.name
                + ": their converters differ, so one would misread what the other stores. Read the"
                + " values into Java, or use raw(...) if both are stored alike.");
      }
    }
  }

  private void collect(Node node) {
    if (node instanceof Node.ColumnRef column) {
      origins.add(new Origin(column.source().table() + "." + column.name(), column.type()));
    } else if (node instanceof Node.Output output) {
      Tree body = output.source().cte().body();
      if (body != null) {
        SetTree.selected(body, output.position()).forEach(this::collect);
      }
    } else if (node instanceof Node.Subquery query) {
      SetTree.selected(query.tree(), 0).forEach(this::collect);
    } else if (node instanceof Node.Apply apply) {
      collectResults(apply);
    }
  }

  private void collectResults(Node.Apply node) {
    switch (node.op()) {
      case PROPOSED ->
          origins.add(
              new Origin("the proposed " + node.detail(ColumnModel.class).name(), node.type()));
      case LABEL, COALESCE, MIN, MAX -> node.children().forEach(this::collect);
      case CASE -> {
        int last = node.children().size() - 1;
        for (int i = 1; i < last; i += 2) {
          collect(node.operand(i));
        }
        collect(node.operand(last));
      }
      default -> {}
    }
  }
}
