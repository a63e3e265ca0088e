package dev.rowsmith.internal.sqlite;

import dev.rowsmith.expr.JsonPath;
import dev.rowsmith.internal.api.RawSql;
import dev.rowsmith.internal.json.JsonWriter;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.render.Operators;
import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.value.Casts;
import dev.rowsmith.internal.value.JsonArrays;
import dev.rowsmith.internal.value.Likes;
import dev.rowsmith.internal.value.Texts;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** SQLite's expressions. What it cannot do exactly is left to {@link SqliteFunctions}. */
final class SqliteOperators implements Operators {
  static final SqliteOperators INSTANCE = new SqliteOperators();

  @Override
  public boolean write(SqlBuilder sql, Node.Apply node) {
    if (node.op().isArithmetic() || node.is(Op.SUM)) {
      arithmetic(sql, node);
      return true;
    }
    switch (node.op()) {
      case LOWER, UPPER, JSON_GET, JSON_TEXT, JSON_SET, JSON_INSERT, JSON_REMOVE -> call(sql, node);
      case TO_JSON ->
          sql.format("rowsmith_to_json({0}, '{1}')", node.operand(0), node.operand(0).kind());
      // Its LIKE ignores case, but only ASCII's.
      case LIKE -> like(sql, node.operand(0), node.operand(1));
      case ILIKE ->
          sql.format(
              "rowsmith_lower({0}) GLOB rowsmith_glob(rowsmith_lower({1}))",
              node.operand(0), node.operand(1));
      case MIN, MAX ->
          sql.format(
              SqliteDecimals.isText(node.type()) ? "rowsmith_unorder({0})" : "{0}",
              (Runnable) () -> sql.standard(node));
      case CAST -> cast(sql, node.operand(0), node.type());
      case DEFAULT -> mappedDefault(sql, node.detail(ColumnModel.class));
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void call(SqlBuilder sql, Node.Apply node) {
    sql.append(SqliteFunctions.name(node.op()) + "(").join(", ", node.children(), sql::expression);
    if (node.detail() instanceof JsonPath path) {
      sql.append(", ").value(Spellings.text(JsonWriter.write(path.steps())));
    }
    sql.append(")");
  }

  /**
   * An index that ignores case serves only LIKE, and any other only GLOB. What GLOB matches, LIKE
   * matches too, so adding it changes no result.
   */
  private static void like(SqlBuilder sql, Node text, Node pattern) {
    boolean searchable =
        Nodes.unlabelled(text) instanceof Node.Reference
            && pattern instanceof Node.Bind value
            && value.stored() instanceof String fixed
            && !fixed.startsWith("%")
            && !fixed.startsWith("_")
            && !Likes.endsInEscape(fixed);
    sql.format(
        searchable ? "({0} GLOB {1} AND {0} LIKE {2} ESCAPE '\\')" : "{0} GLOB {1}",
        text,
        glob(pattern),
        pattern);
  }

  private static Node glob(Node pattern) {
    // The function refuses a pattern with U+0000.
    return pattern instanceof Node.Bind value
            && value.stored() instanceof String text
            && text.indexOf('\0') < 0
        ? Spellings.text(SqliteFunctions.glob(text))
        : Spellings.wrap("rowsmith_glob(", pattern, ")");
  }

  private static void arithmetic(SqlBuilder sql, Node.Apply node) {
    Kind kind = node.kind();
    if (kind == Kind.DECIMAL) {
      call(sql, node);
    } else if (!kind.isInteger() && node.is(Op.DIVIDE)) {
      sql.format("CAST({0} AS REAL) / {1}", node.operand(0), node.operand(1));
    } else if (kind.isInteger() && mayOverflow(node)) {
      // Past 64 bits it would go on in floating point.
      sql.append("rowsmith_whole(").standard(node).append(")");
    } else {
      sql.standard(node);
    }
  }

  private static boolean mayOverflow(Node.Apply node) {
    boolean small =
        node.kind() != Kind.LONG
            && node.children().stream()
                .allMatch(
                    operand -> operand instanceof Node.ColumnRef || operand instanceof Node.Bind);
    return !small && !node.is(Op.SUM) && !node.is(Op.ABS) && !node.is(Op.MODULO);
  }

  private static void cast(SqlBuilder sql, Node value, TypeModel<?> to) {
    Kind from = value.kind();
    if (to.kind().isInteger() && (from.isInteger() || from == Kind.BOOLEAN)) {
      sql.operand(value);
    } else if (to.kind().isNumber()) {
      sql.format(
          "rowsmith_number({0}, '{1}', '{2}', {3})", value, from, to.kind(), to.limits().scale());
    } else if (from == Kind.DECIMAL) {
      sql.format("rowsmith_digits({0}, {1})", value, value.type().limits().scale());
    } else if (to.kind() == Kind.TEXT) {
      sql.format("CAST({0} AS TEXT)", value);
    } else if (from == to.kind()) {
      sql.operand(value);
    } else {
      sql.format(
          to.kind() == Kind.DATE
              ? "substr({0}, 1, 10)"
              : from == Kind.DATE ? "({0} || ' 00:00:00')" : "{0}",
          value);
    }
  }

  /**
   * SQLite has no DEFAULT in VALUES or SET. A statement that is run has the catalog's expression
   * there instead.
   */
  private static void mappedDefault(SqlBuilder sql, ColumnModel column) {
    ValueSource source = column.onInsert();
    if (source instanceof ValueSource.ServerDefault server && server.sql() != null) {
      sql.operand(RawSql.portable(column.type(), server.sql()));
    } else if (source instanceof ValueSource.ServerDefault) {
      throw sql.syntax()
          .lacks(
              "DEFAULT as a value, and the mapping does not say what " + column.name() + "'s is",
              "Set that column in all the rows or in none");
    } else {
      sql.append("NULL");
    }
  }

  @Override
  public boolean writeLongList(SqlBuilder sql, Node tested, List<List<Node.Bind>> columns) {
    List<Node> fields = Nodes.fields(tested);
    List<String> selected = new ArrayList<>();
    for (Node field : fields) {
      String element = fields.size() == 1 ? "value" : "value ->> " + selected.size();
      // A decimal that is compared as text has been wrapped, and so is no longer a column.
      boolean real =
          field.kind() == Kind.FLOAT
              || field.kind() == Kind.DOUBLE
              || (field.kind() == Kind.DECIMAL && !field.is(Op.RAW));
      String function =
          switch (field.kind()) {
            case BYTES -> "unhex";
            case JSON -> "rowsmith_json";
            default -> real ? "rowsmith_real" : null;
          };
      selected.add(function == null ? element : function + "(" + element + ")");
    }
    List<Object> rows = new ArrayList<>();
    for (int r = 0; r < columns.get(0).size(); r++) {
      List<Object> row = new ArrayList<>();
      for (List<Node.Bind> column : columns) {
        row.add(packed(column.get(r)));
      }
      rows.add(row.size() == 1 ? row.get(0) : row);
    }
    sql.format(
        "{0} IN (SELECT {1} FROM json_each({2}))",
        tested, String.join(", ", selected), Spellings.text(JsonWriter.write(rows)));
    return true;
  }

  private Object packed(Node.Bind value) {
    Object stored = Objects.requireNonNull(value.stored());
    Kind kind = value.kind();
    return kind.isInteger() || kind == Kind.BOOLEAN
        ? stored
        : stored instanceof Float single
            ? Double.toString(single)
            : stored instanceof BigDecimal decimal
                ? Casts.toText(decimal, Limits.NONE)
                : Texts.format(kind, stored);
  }

  @Override
  public String nullSafeEquals() {
    return "IS";
  }

  @Override
  public String literal(TypeModel<?> type, Object stored) {
    Kind kind = type.kind();
    if (stored instanceof Boolean truth) {
      return truth ? "1" : "0";
    }
    if (kind == Kind.FLOAT || kind == Kind.DOUBLE) {
      return Spellings.number(
          Double.toString(((Number) stored).doubleValue()).replace("Infinity", "9e999"));
    }
    if (kind.isNumber() && !SqliteDecimals.isText(type)) {
      return Spellings.number(stored);
    }
    if (kind == Kind.BYTES) {
      return "X'" + Texts.format(kind, stored) + "'";
    }
    String text =
        kind == Kind.ARRAY
            ? JsonArrays.format(type.elementType().kind(), stored)
            : Texts.format(kind, stored);
    return text.indexOf('\0') < 0
        ? SqliteSyntax.literal(text)
        : "(" + SqliteSyntax.literal(text).replace("\0", "' || char(0) || '") + ")";
  }

  @Override
  public void check(Object stored) {
    if ((stored instanceof Double || stored instanceof Float)
        && Double.isNaN(((Number) stored).doubleValue())) {
      throw new BadValue("is NaN, which SQLite would take for NULL");
    }
  }

  @Override
  public Node comparable(Node node, Node other, boolean orders) {
    if (SqliteDecimals.isText(node.type()) || SqliteDecimals.isText(other.type())) {
      return Spellings.wrap(orders ? "rowsmith_order(" : "rowsmith_digits(", node, ")");
    }
    return node.kind() == Kind.JSON ? Spellings.wrap("rowsmith_json(", node, ")") : node;
  }

  /** SQLite neither rounds nor refuses what a column's declared type could not hold. */
  @Override
  public Node assignable(Node node, ColumnModel column) {
    Limits limits = column.type().limits();
    boolean risky =
        switch (column.kind()) {
          case DECIMAL, FLOAT -> true;
          case TIME, DATE_TIME, INSTANT -> limits.scale() < Limits.MICROSECONDS;
          case TEXT -> limits.length() < node.type().limits().length();
          default -> false;
        };
    // A proposed value has been fitted already.
    return risky && !node.equals(Nodes.proposed(column))
        ? Spellings.wrap(
            "rowsmith_fit(",
            node,
            ", "
                + SqliteSyntax.literal(column.attribute())
                + ", '"
                + column.kind()
                + "', "
                + limits.length()
                + ", "
                + limits.digits()
                + ", "
                + limits.scale()
                + ")")
        : node;
  }

  /** SQLite would take the first of several rows. */
  @Override
  public void scalar(SqlBuilder sql, Tree query) {
    boolean single =
        query instanceof SelectTree select
            ? (select.aggregates() && select.grouping().keys().isEmpty())
                || Objects.equals(select.selection().window().limit(), 1L)
            : !(query instanceof SetTree);
    if (single) {
      sql.subquery(query);
    } else {
      sql.format(
          "(SELECT CASE WHEN count(*) > 1 THEN rowsmith_several() ELSE c1 END FROM {0})",
          (Runnable) () -> sql.derived(query));
    }
  }
}
