package dev.rowsmith.internal.render;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.SetTree;
import java.util.List;

/** Writes the items of a select list, in the form that the statement around the select needs. */
@FunctionalInterface
interface Outputs {
  Outputs PLAIN = (sql, output, position) -> sql.expression(output);

  void write(SqlBuilder sql, Node output, int position);

  default void writeAll(SqlBuilder sql, List<Node> outputs) {
    for (int i = 0; i < outputs.size(); i++) {
      write(sql.append(i == 0 ? "" : ", "), outputs.get(i), i);
    }
  }

  default Outputs named() {
    return (sql, output, position) -> {
      write(sql, output, position);
      sql.append(" AS " + SetTree.columnName(position));
    };
  }

  /**
   * For where repeated rows are left out. A document keeps its spelling, since it is also a result.
   */
  default Outputs comparedWith(List<Node> others) {
    return (sql, output, position) -> {
      Node other = others.get(position);
      // An enum's constant must have the type of the column that it is a part of.
      Node typed =
          output instanceof Node.Bind value && value.type().enumType() != null
              ? new Node.Bind(other.type(), value.stored())
              : output;
      write(
          sql,
          output.kind() == Kind.JSON ? output : sql.operators().comparable(typed, other, false),
          position);
    };
  }
}
