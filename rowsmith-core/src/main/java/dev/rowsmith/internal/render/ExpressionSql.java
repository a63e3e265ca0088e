package dev.rowsmith.internal.render;

import dev.rowsmith.expr.JsonPath;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.Node;
import java.util.Locale;

/** Writes expressions. */
final class ExpressionSql {
  private ExpressionSql() {}

  static void write(SqlBuilder sql, Node node) {
    if (node instanceof Node.ColumnRef ref && ref.source().table().derives(ref.column())) {
      write(sql, ref.source().value(ref.column()));
    } else if (node instanceof Node.Reference column) {
      // Always qualified: SQLite reads an unknown bare "name" as a string.
      FromSql.qualifier(sql, column.source());
      sql.append(".").identifier(column.name());
    } else if (node instanceof Node.Bind value) {
      sql.operators().typed(sql, value);
    } else if (node instanceof Node.Apply apply) {
      if (!sql.operators().write(sql, apply)) {
        writeStandard(sql, apply);
      }
    } else if (node instanceof Node.Subquery query) {
      sql.operators().scalar(sql, query.tree());
    } else if (node instanceof Node.Parameter parameter) {
      sql.append(":" + parameter.name());
    } else {
      FromSql.table(sql, ((Node.TableName) node).source(), Extras.NONE);
    }
  }

  static void writeStandard(SqlBuilder sql, Node.Apply node) {
    switch (node.op()) {
      case AND,
          OR,
          NOT,
          EQUAL,
          NOT_EQUAL,
          LESS,
          LESS_OR_EQUAL,
          GREATER,
          GREATER_OR_EQUAL,
          SAME,
          IS_NULL,
          IN_LIST,
          IN_QUERY,
          EXISTS,
          LIKE,
          ILIKE ->
          PredicateSql.write(sql, node);
      case PLUS ->
          sql.operand(node.operand(0), Precedence.SUM)
              .append(" + ")
              .operand(node.operand(1), Precedence.PRODUCT);
      case MINUS ->
          sql.operand(node.operand(0), Precedence.SUM)
              .append(" - ")
              .operand(node.operand(1), Precedence.PRODUCT);
      case TIMES ->
          sql.operand(node.operand(0), Precedence.PRODUCT).append(" * ").operand(node.operand(1));
      case DIVIDE ->
          sql.operand(node.operand(0), Precedence.PRODUCT)
              .append(" / ")
              .operand(Spellings.divisor(node));
      case MODULO ->
          sql.operand(node.operand(0), Precedence.PRODUCT)
              .append(" % ")
              .operand(Spellings.divisor(node));
      case NEGATE -> sql.append("- ").operand(node.operand(0));
      case CONCAT -> sql.append("(").join(" || ", node.children(), sql::operand).append(")");
      case ROW -> sql.append("(").join(", ", node.children(), sql::expression).append(")");
      case CASE -> choice(sql, node);
      case COALESCE ->
          sql.append("coalesce(")
              .join(", ", node.children(), part -> result(sql, part, node))
              .append(")");
      case CAST -> sql.format("CAST({0} AS {1})", node.operand(0), node.kind());
      case COUNT -> sql.format("count({0})", node.children().isEmpty() ? "*" : node.operand(0));
      case COUNT_DISTINCT ->
          sql.format(
              "count(DISTINCT {0})",
              sql.operators().comparable(node.operand(0), node.operand(0), false));
      case MIN, MAX ->
          sql.format(
              "{0}({1})",
              name(node), sql.operators().comparable(node.operand(0), node.operand(0), true));
      case NOW -> sql.append(sql.syntax().now(node.kind()));
      case PROPOSED -> sql.syntax().upserts().proposed(sql, node.detail(ColumnModel.class));
      case UNTYPED -> sql.value((Node.Bind) node.operand(0));
      case LABEL, EVALUATED, OWNER_COLUMN, SHORT_TEXT -> write(sql, node.operand(0));
      case DEFAULT -> sql.append("DEFAULT");
      case RAW -> RawExpressionSql.write(sql, node);
      default -> call(sql, node);
    }
  }

  private static String name(Node.Apply node) {
    return node.op().name().toLowerCase(Locale.ROOT);
  }

  private static void call(SqlBuilder sql, Node.Apply node) {
    sql.append(name(node) + "(").join(", ", node.children(), sql::expression);
    sql.append(node.detail() instanceof JsonPath ? ", ?)" : ")");
  }

  private static void choice(SqlBuilder sql, Node.Apply node) {
    int last = node.children().size() - 1;
    sql.append("CASE");
    for (int i = 0; i < last; i += 2) {
      sql.append(" WHEN ").expression(node.operand(i)).append(" THEN ");
      result(sql, node.operand(i + 1), node);
    }
    sql.append(" ELSE ");
    result(sql, node.operand(last), node);
    sql.append(" END");
  }

  /** An enum's constant must have the type of the column that it stands in for. */
  private static void result(SqlBuilder sql, Node result, Node whole) {
    sql.expression(
        result instanceof Node.Bind value && whole.kind() == Kind.TEXT
            ? new Node.Bind(whole.type(), value.stored())
            : result);
  }
}
