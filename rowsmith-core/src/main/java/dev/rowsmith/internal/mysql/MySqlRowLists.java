package dev.rowsmith.internal.mysql;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Types;
import java.util.List;
import java.util.function.Consumer;

/**
 * Tests a row against a list of rows. MySQL plans an index's ranges for such a list in quadratic
 * time, so it is given only short lists to plan for.
 */
final class MySqlRowLists {
  private static final int ROWS_PER_GROUP = 100;

  /** Past this, the ranges outgrow the planner's memory, and every row would try every group. */
  private static final int MOST_IN_GROUPS = 5_000;

  private MySqlRowLists() {}

  /** The last argument writes a test in the usual way. */
  static void write(SqlBuilder sql, Node.Apply in, Consumer<Node.Apply> usual) {
    Node tested = in.operand(0);
    List<Node> fields = Nodes.fields(tested);
    List<Node> rows = in.children().subList(1, in.children().size());
    // Documents are compared one by one, however many there are.
    if (rows.size() <= ROWS_PER_GROUP
        || fields.stream().anyMatch(field -> field.kind() == Kind.JSON)) {
      usual.accept(in);
    } else if (rows.size() <= MOST_IN_GROUPS) {
      sql.append("(")
          .join(
              " OR ", Lists.chunks(rows, ROWS_PER_GROUP), some -> usual.accept(among(tested, some)))
          .append(")");
    } else {
      writeLong(sql, fields, rows, () -> usual.accept(in));
    }
  }

  /**
   * An index serves the first field, and IF hides the whole test from the planner. Only where false
   * and null are alike, as they are to IF, does the server search a list rather than scan it.
   */
  private static void writeLong(SqlBuilder sql, List<Node> fields, List<Node> rows, Runnable test) {
    List<Node> firsts = rows.stream().map(row -> Nodes.fields(row).get(0)).distinct().toList();
    Node anyNull =
        Nodes.junction(
            Op.OR,
            fields.stream()
                .<Node>map(field -> Node.Apply.of(Op.IS_NULL, Types.BOOLEAN, field))
                .toList());
    sql.format(
        "({0} AND IF({1}, {2}, IF({2}, 1, 0)))", among(fields.get(0), firsts), anyNull, test);
  }

  private static Node.Apply among(Node tested, List<Node> values) {
    return Node.Apply.of(Op.IN_LIST, Types.BOOLEAN, Lists.concat(List.of(tested), values), null);
  }
}
