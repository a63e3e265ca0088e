package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table as a statement refers to it. */
public record Source(TableModel table, @Nullable String alias) implements From {
  public Source(TableModel table) {
    this(table, null);
  }

  @Override
  public Extent extent() {
    return Extent.LEAF;
  }

  public Node.ColumnRef ref(ColumnModel column) {
    return new Node.ColumnRef(this, column);
  }

  public List<Node> refs(List<ColumnModel> columns) {
    List<Node> refs = new ArrayList<>(columns.size());
    columns.forEach(column -> refs.add(ref(column)));
    return refs;
  }

  @Override
  public String toString() {
    return alias == null ? table.toString() : alias;
  }
}
