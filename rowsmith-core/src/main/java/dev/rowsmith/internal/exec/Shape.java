package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Join;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.SortKey;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that decides the SQL of a plain statement on one table: a select, an update to values or a
 * delete, where columns equal values. Two of one shape differ only in their values.
 */
final class Shape {
  private final TableModel table;

  /** A character for each column that is named, and between them one for each clause. */
  private final StringBuilder code = new StringBuilder(32);

  private final List<Node.Bind> values = new ArrayList<>(4);

  /** What tells shapes apart. */
  record Key(TableModel table, String code) {
    @Override
    public int hashCode() {
      return table.hashCode() * 31 + code.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && table.equals(key.table) && code.equals(key.code);
    }
  }

  private Shape(TableModel table) {
    this.table = table;
  }

  /** Null if the statement is anything more. */
  static @Nullable Shape of(Tree tree, boolean wantsOneRow) {
    Source source =
        tree instanceof WriteTree write
            ? write.target()
            : tree instanceof SelectTree select
                    && select.outputs().get(0) instanceof Node.ColumnRef first
                ? first.source()
                : null;
    if (source == null || source.table().member() != null || source.table().deletedAt() != null) {
      return null;
    }
    Shape shape = new Shape(source.table());
    boolean plain =
        shape.isOwn(source)
            && (tree instanceof SelectTree select
                ? shape.select(select, wantsOneRow)
                : tree instanceof UpdateTree update
                    ? shape.update(update)
                    : tree instanceof DeleteTree delete && shape.write(delete, delete.selection()));
    return plain ? shape : null;
  }

  Key key() {
    return new Key(table, code.toString());
  }

  /** In the order of their placeholders: those that are set, and then those of the condition. */
  List<Node.Bind> values() {
    return values;
  }

  private boolean select(SelectTree select, boolean wantsOneRow) {
    Selection selection = select.selection();
    if (select.lock() != null
        || !select.extras().isNone()
        || selection.window().cuts()
        || select.grouping().distinct()
        || !select.grouping().keys().isEmpty()
        || select.grouping().having() != null
        || selection.joins().size() > 1) {
      return false;
    }
    for (Join join : selection.joins()) {
      if (join.on() != null || !(join.from() instanceof Source source && isOwn(source))) {
        return false;
      }
    }
    code.append(wantsOneRow ? '1' : 'S');
    for (Node output : select.outputs()) {
      if (!column(output)) {
        return false;
      }
    }
    for (SortKey key : selection.window().order()) {
      code.append(key.descending() ? 'D' : 'A').append(key.nullsBefore() ? 'F' : 'L');
      if (!column(key.node())) {
        return false;
      }
    }
    return where(selection.where());
  }

  private boolean update(UpdateTree update) {
    code.append('U');
    for (Assignment set : update.assignments()) {
      if (!column(set.column()) || !(set.value() instanceof Node.Bind value)) {
        return false;
      }
      values.add(value);
    }
    return !values.isEmpty() && !update.inOrder() && write(update, update.selection());
  }

  private boolean write(WriteTree write, Selection selection) {
    return write.outputs().isEmpty()
        && write.extras().isNone()
        && selection.joins().isEmpty()
        && !selection.window().cuts()
        && selection.window().order().isEmpty()
        && where(selection.where());
  }

  private boolean where(@Nullable Node condition) {
    code.append('W');

    for (Node test : Nodes.conjuncts(condition)) {
      if (!test.is(Op.EQUAL)
          || !column(test.children().get(0))
          || !(test.children().get(1) instanceof Node.Bind value)
          || value.kind() != test.children().get(0).kind()
          || !isComparedAsItIs(value.kind())) {
        return false;
      }
      values.add(value);
    }
    return true;
  }

  private static boolean isComparedAsItIs(Kind kind) {
    return kind.isInteger() || kind == Kind.TEXT || kind == Kind.UUID || kind == Kind.BOOLEAN;
  }

  private boolean column(Node node) {
    if (node instanceof Node.ColumnRef ref && isOwn(ref.source())) {
      code.append((char) ('a' + ref.column().index()));
      return true;
    }
    return false;
  }

  private boolean isOwn(Source source) {
    return source.table().equals(table) && source.alias() == null && source.scope() == null;
  }
}
