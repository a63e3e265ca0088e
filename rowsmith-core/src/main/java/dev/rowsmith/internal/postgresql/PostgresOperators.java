package dev.rowsmith.internal.postgresql;

import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.EnumType;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.render.GroupKeys;
import dev.rowsmith.internal.render.GroupKeys.Use;
import dev.rowsmith.internal.render.Operators;
import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.internal.value.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** PostgreSQL's expressions. */
final class PostgresOperators implements Operators {
  static final PostgresOperators INSTANCE = new PostgresOperators();

  private static final String WIDE_ONE = "1." + "0".repeat(34);

  private static String typeName(TypeModel<?> type) {
    return PostgresSyntax.INSTANCE.typeName(type);
  }

  private static Node cast(Node node, String type) {
    return Spellings.wrap("CAST(", node, " AS " + type + ")");
  }

  @Override
  public boolean write(SqlBuilder sql, Node.Apply node) {
    if (node.op().isArithmetic()) {
      arithmetic(sql, node);
      return true;
    }
    if (needsMinimum(node)) {
      Node key = node.operand(0);
      extreme(sql, new Node.Apply(Op.MIN, key.type(), List.of(key), null, key.extent()));
      return true;
    }
    switch (node.op()) {
      case CASE, COALESCE -> sql.standard(withEnumsAsText(node));
      case UNTYPED ->
          sql.append("CAST(").value((Node.Bind) node.operand(0)).append(" AS \"unknown\")");
      case SUM ->
          sql.format(
              node.kind().isInteger() ? "CAST(sum({0}) AS bigint)" : "sum({0})",
              node.kind() == Kind.FLOAT
                  ? cast(node.operand(0), "double precision")
                  : node.operand(0));
      case MIN, MAX -> extreme(sql, node);
      case SAME -> same(sql, node);
      case CAST -> PostgresCasts.write(sql, node.operand(0), node.type());
      case JSON_GET, JSON_TEXT, JSON_SET, JSON_INSERT, JSON_REMOVE, TO_JSON ->
          PostgresJson.write(sql, node);
      default -> {
        return false;
      }
    }
    return true;
  }

  /** In a sub-query, PostgreSQL knows only the keys of a group that are columns. */
  private static boolean needsMinimum(Node.Apply node) {
    return GroupKeys.isKey(node, Use.SUBQUERY)
        || ((GroupKeys.isKey(node, Use.OUTPUT) || GroupKeys.isKey(node, Use.HAVING))
            && GroupKeys.hasPlaceholders(node.operand(0)));
  }

  /** A choice between an enum type and anything else is made in text. */
  private static Node.Apply withEnumsAsText(Node.Apply choice) {
    List<Node> parts = choice.children();
    if (choice.type().enumType() != null
        || parts.stream().allMatch(part -> part.type().enumType() == null)) {
      return choice;
    }
    return Spellings.over(
        choice,
        parts.stream()
            .map(
                part ->
                    part.kind() != Kind.TEXT || part instanceof Node.Bind
                        ? part
                        : cast(part, "text"))
            .toList());
  }

  /** No index serves IS NOT DISTINCT FROM, so a column is compared with a value by equality. */
  private static void same(SqlBuilder sql, Node.Apply node) {
    Node column = node.operand(0);
    if (column instanceof Node.Reference
        && node.operand(1) instanceof Node.Bind value
        && value.stored() != null) {
      sql.append("(")
          .expression(Nodes.test(Op.EQUAL, column, value))
          .format(" AND {0} IS NOT NULL)", column);
    } else {
      sql.standard(node);
    }
  }

  /** PostgreSQL computes in the operands' own width, and the others in 64 bits. */
  private static void arithmetic(SqlBuilder sql, Node.Apply node) {
    Kind kind = node.kind();
    if (kind == Kind.DECIMAL && node.is(Op.DIVIDE)) {
      // A quotient has as many places as its dividend, and may have no more.
      sql.format(
          "round({0} * " + WIDE_ONE + " / {1}, {2})",
          node.operand(0),
          Spellings.divisor(node),
          Decimals.QUOTIENT_SCALE);
      return;
    }
    List<Node> operands = new ArrayList<>(node.children());
    boolean narrow = kind == Kind.SHORT || kind == Kind.INT || kind == Kind.FLOAT;
    if (narrow
        && operands.stream()
            .noneMatch(
                operand -> operand instanceof Node.Apply inner && inner.op().isArithmetic())) {
      int last = operands.size() - 1;
      boolean whole = kind.isInteger();
      operands.set(
          last,
          whole
                  && operands.get(last) instanceof Node.Bind value
                  && value.stored() instanceof Number number
              ? new Node.Bind(Types.LONG, number.longValue())
              : cast(operands.get(last), whole ? "bigint" : "double precision"));
    }
    sql.standard(Spellings.over(node, operands));
  }

  /** PostgreSQL has no min and max for some types. */
  private static void extreme(SqlBuilder sql, Node.Apply node) {
    String function = node.is(Op.MIN) ? "min" : "max";
    Node operand = node.operand(0);
    if (node.kind() == Kind.BOOLEAN) {
      sql.format(node.is(Op.MIN) ? "bool_and({0})" : "bool_or({0})", operand);
    } else if (node.kind() == Kind.BYTES) {
      sql.format("decode({0}(encode({1}, 'hex') COLLATE \"C\"), 'hex')", function, operand);
    } else if (node.kind() == Kind.UUID
        || node.kind() == Kind.JSON
        || node.type().enumType() != null) {
      sql.format(
          "CAST({0}(CAST({1} AS text) COLLATE \"C\") AS {2})",
          function, operand, typeName(node.type()));
    } else {
      sql.standard(node);
    }
  }

  @Override
  public boolean writeLongList(SqlBuilder sql, Node tested, List<List<Node.Bind>> columns) {
    List<Node.Bind> arrays =
        columns.stream()
            .map(
                column ->
                    new Node.Bind(
                        column.get(0).type().list(),
                        column.stream().map(Node.Bind::stored).toList()))
            .toList();
    sql.operand(tested);
    if (arrays.size() == 1) {
      sql.append(" = ANY(").value(arrays.get(0)).append(")");
    } else {
      sql.append(" IN (SELECT * FROM unnest(").join(", ", arrays, sql::expression).append("))");
    }
    return true;
  }

  @Override
  public String literal(TypeModel<?> type, Object stored) {
    Kind kind = type.kind();
    if (kind == Kind.BOOLEAN || kind == Kind.DECIMAL || kind.isInteger()) {
      return Spellings.number(stored);
    }
    String quoted = PostgresSyntax.INSTANCE.literal(PostgresCodecs.text(type, stored));
    return kind.isNumber() ? "CAST(" + quoted + " AS " + typeName(type) + ")" : quoted;
  }

  @Override
  public void check(Object stored) {
    if (stored instanceof List<?> elements) {
      elements.stream().filter(Objects::nonNull).forEach(this::check);
    } else if (stored instanceof String text && text.indexOf('\0') >= 0) {
      throw new BadValue("contains U+0000, which PostgreSQL cannot have in text");
    }
  }

  @Override
  public void typed(SqlBuilder sql, Node.Bind value) {
    sql.append("CAST(").value(value).append(" AS " + typeName(value.type()) + ")");
  }

  @Override
  public void argument(SqlBuilder sql, Node.Bind value) {
    typed(sql, value);
  }

  /**
   * An enum type sorts in the order of its declaration, and cannot be compared with text. Elsewhere
   * it is text.
   */
  @Override
  public Node comparable(Node node, Node other, boolean orders) {
    if (node.kind() == Kind.JSON) {
      return cast(node, "jsonb");
    }
    EnumType type = node.type().enumType();
    if (type == null
        || (!orders
            && (node instanceof Node.Bind
                || other instanceof Node.Bind
                || type.equals(other.type().enumType())))) {
      return node;
    }
    return node instanceof Node.Bind value
        ? new Node.Bind(Types.TEXT, value.stored())
        : cast(node, "text");
  }

  @Override
  public Node assignable(Node node, ColumnModel column) {
    if (Spellings.mayRoundToMidnight(node, column)) {
      // This is the function behind min(time). LEAST would make a time of a null.
      return Spellings.wrap(
          "time_smaller(CAST(", node, " AS time), '" + Spellings.lastTime(column) + "')");
    }
    return column.type().enumType() == null
        ? node
        : cast(cast(node, "text"), typeName(column.type()));
  }

  /** The first select and the step must agree exactly, in limits too. */
  @Override
  public Node roomy(Node node, TypeModel<?> type) {
    return cast(node, type.kind().isInteger() ? "bigint" : typeName(type));
  }
}
