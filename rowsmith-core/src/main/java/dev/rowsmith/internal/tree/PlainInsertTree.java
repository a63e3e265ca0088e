package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An insert as one piece of SQL has it, with all the defaults that Rowsmith supplies.
 *
 * @param rows an expression for each column of each row; empty if there is a select
 */
public record PlainInsertTree(
    Source target,
    List<ColumnModel> columns,
    List<List<Node>> rows,
    @Nullable SelectTree select,
    @Nullable ConflictClause conflict,
    List<Node> outputs,
    Extras extras)
    implements WriteTree {

  @Override
  public PlainInsertTree returning(List<Node> newOutputs) {
    return new PlainInsertTree(target, columns, rows, select, conflict, newOutputs, extras);
  }

  @Override
  public List<Node> nodes() {
    List<Node> nodes = new ArrayList<>(outputs);
    rows.forEach(nodes::addAll);
    return nodes;
  }

  @Override
  public List<From> named() {
    return Lists.append(extras.with(), target);
  }

  @Override
  public List<Tree> parts() {
    return select == null ? List.of() : List.of(select);
  }

  @Override
  public PlainInsertTree map(Rewriter rewriter) {
    return new PlainInsertTree(
        rewriter.source(target),
        columns,
        rows.stream().map(rewriter::nodes).toList(),
        select == null ? null : (SelectTree) rewriter.tree(select),
        conflict,
        rewriter.nodes(outputs),
        extras.map(rewriter));
  }
}
