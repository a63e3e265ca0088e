package dev.rowsmith.internal.mysql;

import dev.rowsmith.internal.mariadb.MariaDbOperators;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.render.GroupKeys;
import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;

/** MySQL's expressions. */
final class MySqlOperators extends MariaDbOperators {
  /**
   * Each server runs one of these comments and passes over the other. MariaDB 11.4.5 takes MySQL's
   * name too, but for a collation that ignores trailing spaces.
   */
  static final String COLLATION = "/*!80017 utf8mb4_0900_bin */ /*M! utf8mb4_nopad_bin */";

  static final MySqlOperators INSTANCE = new MySqlOperators();

  private MySqlOperators() {
    super("MySQL", COLLATION);
  }

  @Override
  public boolean write(SqlBuilder sql, Node.Apply node) {
    if (GroupKeys.isKey(node) && !needsMinimum(node)) {
      // MySQL takes a key that is not a column for an ungrouped one, unless it is selected whole.
      sql.format("/*!80017 ANY_VALUE*/({0})", node.operand(0));
      return true;
    }
    if (node.is(Op.IN_LIST) && node.operand(0).is(Op.ROW) && node.children().size() > 1) {
      MySqlRowLists.write(sql, node, part -> writeShortList(sql, part));
      return true;
    }
    if (joinsDocuments(node)) {
      // A hash join would go by their text, in which 1 is not 1.0. The sum hides the equality.
      sql.format("(({0}) + 0)", (Runnable) () -> sql.standard(node));
      return true;
    }
    return super.write(sql, node);
  }

  private static boolean joinsDocuments(Node.Apply node) {
    return (node.is(Op.EQUAL) || node.is(Op.SAME) || node.is(Op.IN_QUERY))
        && node.children().stream().noneMatch(Node.Bind.class::isInstance)
        && Nodes.fields(node.operand(0)).stream().anyMatch(field -> field.kind() == Kind.JSON);
  }

  private void writeShortList(SqlBuilder sql, Node.Apply in) {
    if (!super.write(sql, in)) {
      sql.standard(in);
    }
  }

  @Override
  public Node comparable(Node node, Node other, boolean orders) {
    if (node.kind() == Kind.JSON) {
      return comparableDocument(node, orders);
    }
    // Beside a JSON column, MySQL would take an array's text for a JSON string.
    return node.kind() == Kind.ARRAY && (node instanceof Node.Bind || other instanceof Node.Bind)
        ? Spellings.wrap(
            "CAST(JSON_EXTRACT(",
            node,
            ", '$') AS CHAR CHARACTER SET utf8mb4) COLLATE " + COLLATION)
        : node;
  }

  /**
   * MySQL compares values of its JSON type by meaning, but sorts objects and arrays by their size
   * alone. A MariaDB server has only text, which it normalizes.
   */
  private static Node comparableDocument(Node node, boolean orders) {

    Node parsed = Spellings.wrap("/*M! JSON_NORMALIZE*/(JSON_EXTRACT(", node, ", '$'))");
    return orders
        ? Spellings.wrap("CAST(", parsed, " AS CHAR CHARACTER SET utf8mb4) COLLATE " + COLLATION)
        : Spellings.wrap("", parsed, " /*M! COLLATE utf8mb4_nopad_bin */");
  }
}
