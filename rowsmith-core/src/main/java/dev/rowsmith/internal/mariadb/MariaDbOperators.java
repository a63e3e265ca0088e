package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.render.GroupKeys;
import dev.rowsmith.internal.render.GroupKeys.Use;
import dev.rowsmith.internal.render.Operators;
import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.value.Decimals;
import dev.rowsmith.internal.value.JsonArrays;
import dev.rowsmith.internal.value.Texts;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** MariaDB's expressions. */
public class MariaDbOperators implements Operators {
  static final String COLLATION = "utf8mb4_nopad_bin";
  static final MariaDbOperators INSTANCE = new MariaDbOperators("MariaDB", COLLATION);

  private static final Pattern PLAIN_TEXT = Pattern.compile("[ -\\[\\]-~]+");

  private final String database;

  /**
   * Text that comes from no column has the connection's collation, which ignores case and trailing
   * spaces.
   */
  private final String exact;

  /** The collation is the server's name for one that compares code points and does not pad. */
  protected MariaDbOperators(String database, String collation) {
    this.database = database;
    this.exact = " COLLATE " + collation;
  }

  @Override
  public boolean write(SqlBuilder sql, Node.Apply node) {
    if (needsMinimum(node)) {
      sql.format("min({0})", node.operand(0));
      return true;
    }
    switch (node.op()) {
      case DIVIDE -> divide(sql, node);
      // A remainder can be a negative zero, which is not equal to zero.
      case MODULO ->
          sql.format(
              node.kind() == Kind.DECIMAL ? "({0} + 0)" : "{0}",
              (Runnable) () -> sql.standard(node));
      case CONCAT -> sql.append("CONCAT(").join(", ", node.children(), sql::expression).append(")");
      // Otherwise a computed table's column is as long as its source, and too long for an index.
      // Only a MariaDB server needs that, and only it runs these comments.
      case SHORT_TEXT ->
          sql.format("/*M! LEFT( */ {0} /*M! , {1}) */", node.operand(0), node.detail(Long.class));
      case EQUAL -> {
        return exactFraction(sql, node);
      }
      case LENGTH -> sql.format("CHAR_LENGTH({0})", node.operand(0));
      case LIKE -> MariaDbLikes.write(sql, node, exact(node.operand(1)));
      case ILIKE ->
          sql.format(
              "lower({0}) LIKE lower({1}) ESCAPE X'5C'", node.operand(0), exact(node.operand(1)));
      case SUM -> sql.format(sum(node.kind()), node.operand(0));
      case CAST -> MariaDbCasts.write(sql, node.operand(0), node.type(), exact);
      case JSON_GET, JSON_TEXT, JSON_SET, JSON_INSERT, JSON_REMOVE, TO_JSON ->
          MariaDbJson.write(sql, node, exact);
      case IN_LIST -> {
        return MariaDbRowLists.write(sql, node);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the node marks a group's key where the server would not know it for one. */
  protected static boolean needsMinimum(Node.Apply node) {
    return GroupKeys.isKey(node, Use.HAVING)
        || GroupKeys.isKey(node, Use.SUBQUERY)
        || (GroupKeys.isKey(node, Use.OUTPUT) && node.has(Trait.VALUE));
  }

  /**
   * A sum of whole numbers is a decimal there. One of floats that overflowed would be sent as 0,
   * but arithmetic on it fails.
   */
  private static String sum(Kind kind) {
    return kind.isInteger()
        ? "(sum({0}) DIV 1)"
        : kind == Kind.DECIMAL ? "sum({0})" : "(sum({0}) * 1)";
  }

  /**
   * An index on a column of whole numbers is searched for the nearest one, and MariaDB does not
   * check what it finds. A mapping with no scale may stand for such a column.
   */
  private static boolean exactFraction(SqlBuilder sql, Node.Apply equal) {
    int side = equal.operand(0) instanceof Node.Bind ? 0 : 1;
    if (!(equal.operand(side) instanceof Node.Bind value
            && value.stored() instanceof BigDecimal decimal
            && decimal.stripTrailingZeros().scale() > 0)
        || !(equal.operand(1 - side) instanceof Node.ColumnRef column
            && column.type().limits().scale() == Limits.NONE)) {
      return false;
    }
    sql.format("({0} = {1} AND {0} + 0 = {1})", column, value);
    return true;
  }

  private Node exact(Node text) {
    return Spellings.wrap("CONVERT(", text, " USING utf8mb4)" + exact);
  }

  private static void divide(SqlBuilder sql, Node.Apply node) {
    String template =
        node.kind().isInteger()
            ? "{0} DIV {1}"
            : node.kind() == Kind.DECIMAL
                ? "ROUND(CAST({0} AS DECIMAL(65, 30)) / {1}, {2})"
                : "{0} / {1}";
    sql.format(template, node.operand(0), Spellings.divisor(node), Decimals.QUOTIENT_SCALE);
  }

  @Override
  public String nullSafeEquals() {
    return "<=>";
  }

  @Override
  public String literal(TypeModel<?> type, Object stored) {
    Kind kind = type.kind();
    if (kind == Kind.FLOAT || kind == Kind.DOUBLE) {
      // Without an exponent it would be a decimal.
      String digits = Double.toString(((Number) stored).doubleValue());
      return Spellings.number(digits.contains("E") ? digits : digits + "E0");
    }
    if (kind.isNumber() || kind == Kind.BOOLEAN) {
      return Spellings.number(stored);
    }
    if (kind == Kind.BYTES) {
      return "X'" + Texts.format(kind, stored) + "'";
    }
    String text =
        kind == Kind.ARRAY
            ? JsonArrays.format(type.elementType().kind(), stored)
            : Texts.format(kind, stored);
    // What a backslash means, and whether '' is null, depend on the server's mode. Hexadecimal does
    // not.
    return PLAIN_TEXT.matcher(text).matches()
        ? "'" + text.replace("'", "''") + "'"
        : "_utf8mb4 X'" + HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8)) + "'";
  }

  @Override
  public void check(Object stored) {
    if ((stored instanceof Double || stored instanceof Float)
        && !Double.isFinite(((Number) stored).doubleValue())) {
      throw new BadValue("is NaN or infinite, which " + database + " does not have");
    }
  }

  @Override
  public void typed(SqlBuilder sql, Node.Bind value) {
    String template =
        switch (value.kind()) {
          case TEXT -> "(CONVERT({0} USING utf8mb4)" + exact + ")";
          case FLOAT, DOUBLE -> "CAST({0} AS DOUBLE)";
          case DATE -> "CAST({0} AS DATE)";
          case TIME -> "CAST({0} AS TIME(6))";
          case DATE_TIME, INSTANT -> "CAST({0} AS DATETIME(6))";
          // The driver writes a decimal with no fraction as an integer, which would overflow as
          // one.
          case DECIMAL ->
              value.type().limits().scale() == 0 ? "CAST({0} AS DECIMAL(65, 0))" : "{0}";
          default -> "{0}";
        };
    sql.format(template, (Runnable) () -> sql.value(value));
  }

  @Override
  public Node comparable(Node node, Node other, boolean orders) {
    return node.kind() == Kind.JSON ? Spellings.wrap("JSON_NORMALIZE(", node, ")" + exact) : node;
  }

  @Override
  public Node assignable(Node node, ColumnModel column) {
    if (Spellings.mayRoundToMidnight(node, column)) {
      // LEAST would also hide a time that is hours too late.
      int digits = column.type().limits().scale();
      String type = " AS TIME(" + digits + "))";
      String midnight = "24:00:00" + (digits == 0 ? "" : "." + "0".repeat(digits));
      return Spellings.wrap(
          "CAST(REPLACE(CAST(",
          node,
          type + ", '" + midnight + "', '" + Spellings.lastTime(column) + "')" + type);
    }
    // A float's column is a DOUBLE, which would keep the extra digits.
    return column.kind() == Kind.FLOAT ? Spellings.wrap("CAST(", node, " AS FLOAT)") : node;
  }

  /** A recursive CTE's columns are only as wide as its first select needs. */
  @Override
  public Node roomy(Node node, TypeModel<?> type) {
    return switch (type.kind()) {
      case SHORT, INT, LONG ->
          Spellings.wrap("coalesce(", node, ", NULLIF(9223372036854775807, 9223372036854775807))");
      case DECIMAL -> Spellings.wrap("CAST(", node, " AS DECIMAL(65, 30))");
      case TEXT, JSON, ARRAY ->
          Spellings.wrap("CAST(", node, " AS CHAR(1000000) CHARACTER SET utf8mb4)" + exact);
      case BYTES -> Spellings.wrap("CONCAT(", node, ", LEFT(REPEAT(X'00', 1000000), 0 * RAND()))");
      case TIME -> Spellings.wrap("CAST(", node, " AS TIME(6))");
      case DATE_TIME, INSTANT -> Spellings.wrap("CAST(", node, " AS DATETIME(6))");
      default -> node;
    };
  }
}
