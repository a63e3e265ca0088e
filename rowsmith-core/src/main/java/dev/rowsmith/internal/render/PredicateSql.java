package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes conditions. */
final class PredicateSql {
  /** SQLite parses a chain into a tree as deep as the chain is long, and limits that depth. */
  private static final int LONGEST_CHAIN = 32;

  private PredicateSql() {}

  static void write(SqlBuilder sql, Node.Apply node) {
    switch (node.op()) {
      case AND -> chain(sql, " AND ", node.children(), "1 = 1", Precedence.NOT);
      case OR -> chain(sql, " OR ", node.children(), "1 = 0", Precedence.AND);
      case NOT -> not(sql, node.operand(0));
      case IS_NULL -> sql.operand(node.operand(0), Precedence.SUM).append(" IS NULL");
      case EXISTS -> sql.append("EXISTS ").subquery(((Node.Subquery) node.operand(0)).tree());
      case IN_LIST -> inList(sql, node);
      case IN_QUERY -> inQuery(sql, node);
      case LIKE, ILIKE -> sql.format("{0} {1} {2}", node.operand(0), node.op(), node.operand(1));
      default -> comparison(sql, node);
    }
  }

  private static void chain(
      SqlBuilder sql, String operator, List<Node> parts, String empty, Precedence least) {
    if (parts.size() <= LONGEST_CHAIN) {
      sql.append(parts.isEmpty() ? empty : "")
          .join(operator, parts, part -> sql.operand(part, least));
      return;
    }
    int step = (parts.size() + LONGEST_CHAIN - 1) / LONGEST_CHAIN;
    for (int from = 0; from < parts.size(); from += step) {
      sql.append(from == 0 ? "(" : operator + "(");
      chain(sql, operator, parts.subList(from, Math.min(parts.size(), from + step)), empty, least);
      sql.append(")");
    }
  }

  private static void not(SqlBuilder sql, Node condition) {
    if (condition.is(Op.IS_NULL)) {
      sql.operand(condition.children().get(0), Precedence.SUM).append(" IS NOT NULL");
    } else {
      sql.append("NOT ").operand(condition);
    }
  }

  private static void comparison(SqlBuilder sql, Node.Apply node) {
    Node left = sql.operators().comparable(node.operand(0), node.operand(1), node.op().orders());
    Node right = sql.operators().comparable(node.operand(1), node.operand(0), node.op().orders());
    side(sql, left, right);
    sql.append(symbol(sql, node.op()));
    side(sql, right, left);
  }

  /** A value takes its type, and its collation, from what it is compared with. */
  private static void side(SqlBuilder sql, Node node, Node other) {
    if (node instanceof Node.Bind value && !(other instanceof Node.Bind)) {
      sql.value(value);
    } else {
      sql.operand(node, Precedence.SUM);
    }
  }

  private static String symbol(SqlBuilder sql, Op op) {
    return switch (op) {
      case EQUAL -> " = ";
      case NOT_EQUAL -> " <> ";
      case LESS -> " < ";
      case LESS_OR_EQUAL -> " <= ";
      case GREATER -> " > ";
      case GREATER_OR_EQUAL -> " >= ";
      default -> " " + sql.operators().nullSafeEquals() + " ";
    };
  }

  private static void inList(SqlBuilder sql, Node.Apply in) {
    if (in.children().size() == 1) {
      sql.append("1 = 0");
      return;
    }
    List<Node> fields = Nodes.fields(in.operand(0));
    List<Node> left = new ArrayList<>();
    List<Node> models = new ArrayList<>();
    for (List<Node.Bind> column : Spellings.columns(in)) {
      Node field = fields.get(left.size());
      // One value that needs another form takes the whole column with it.
      Node other =
          column.stream()
              .filter(value -> !sql.operators().comparable(field, value, false).equals(field))
              .findFirst()
              .orElse(column.get(0));
      left.add(sql.operators().comparable(field, other, false));
      boolean forAValue =
          !left.get(models.size()).equals(sql.operators().comparable(field, field, false));
      models.add(forAValue ? Nodes.raw(other.type(), "NULL") : field);
    }
    Node tested = left.size() == 1 ? left.get(0) : Spellings.over((Node.Apply) in.operand(0), left);
    if (in.children().size() - 1 > Operators.LONGEST_PLAIN_LIST
        && sql.operators().writeLongList(sql, tested, Spellings.columns(in))) {
      return;
    }
    sql.operand(tested, Precedence.SUM).append(" IN (");
    sql.join(
            ", ",
            in.children().subList(1, in.children().size()),
            row -> values(sql, Nodes.fields(row), left, fields, models))
        .append(")");
  }

  private static void values(
      SqlBuilder sql, List<Node> row, List<Node> left, List<Node> fields, List<Node> models) {
    for (int i = 0; i < row.size(); i++) {
      sql.append(row.size() == 1 ? "" : i == 0 ? "(" : ", ");
      side(
          sql,
          left.get(i).equals(fields.get(i))
              ? row.get(i)
              : sql.operators().comparable(row.get(i), models.get(i), false),
          left.get(i));
    }
    sql.append(row.size() == 1 ? "" : ")");
  }

  private static void inQuery(SqlBuilder sql, Node.Apply in) {
    Tree query = ((Node.Subquery) in.operand(1)).tree();
    List<Node> fields = Nodes.fields(in.operand(0));
    List<Node> left =
        IntStream.range(0, fields.size())
            .mapToObj(i -> sql.operators().comparable(fields.get(i), query.outputs().get(i), false))
            .toList();
    sql.operand(
            left.size() == 1 ? left.get(0) : Spellings.over((Node.Apply) in.operand(0), left),
            Precedence.SUM)
        .append(" IN (");
    Outputs outputs =
        (to, output, position) ->
            to.expression(to.operators().comparable(output, fields.get(position), false));
    // MariaDB takes no LIMIT directly inside IN.
    if (SelectSql.window(query).cuts()) {
      SelectSql.around(sql, query, outputs);
    } else {
      SelectSql.write(sql, query, outputs);
    }
    sql.append(")");
  }
}
