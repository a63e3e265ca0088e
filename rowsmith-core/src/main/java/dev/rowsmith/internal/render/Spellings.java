package dev.rowsmith.internal.render;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Types;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Pieces that several databases' spellings share. */
public final class Spellings {
  private Spellings() {}

  /**
   * An expression inside some SQL. It does not count towards the limit on nesting, since the user
   * did not write it.
   */
  public static Node wrap(String before, Node node, String after) {
    return new Node.Apply(
        Op.RAW, node.type(), List.of(node), List.of(before, after), node.extent());
  }

  /** An operation with other operands; see {@link #wrap}. */
  public static Node.Apply over(Node.Apply node, List<Node> operands) {
    return new Node.Apply(node.op(), node.type(), operands, node.detail(), node.extent());
  }

  /** One database fails on a division by zero and two give null, so all are made to give null. */
  public static Node divisor(Node.Apply division) {
    Node divisor = division.operand(1);
    boolean known =
        divisor instanceof Node.Bind value
            && value.stored() instanceof Number number
            && number.doubleValue() != 0;
    return known ? divisor : wrap("NULLIF(", divisor, ", 0)");
  }

  public static Node.Bind text(String text) {
    return new Node.Bind(Types.TEXT, text);
  }

  /** Whether a server, as it rounds a computed time for a column, could make 24:00:00 of it. */
  public static boolean mayRoundToMidnight(Node node, ColumnModel column) {
    int digits = column.type().limits().scale();
    boolean stored = node instanceof Node.ColumnRef || node.is(Op.PROPOSED);
    return column.kind() == Kind.TIME
        && digits < (stored ? node.type().limits().scale() : Limits.MICROSECONDS);
  }

  /** The last time of day that a column holds. */
  public static String lastTime(ColumnModel column) {
    int digits = column.type().limits().scale();
    return "23:59:59" + (digits == 0 ? "" : "." + "9".repeat(digits));
  }

  /** The values of an in-list, column by column. */
  public static List<List<Node.Bind>> columns(Node.Apply in) {
    List<List<Node.Bind>> columns = new ArrayList<>();
    Nodes.fields(in.operand(0)).forEach(field -> columns.add(new ArrayList<>()));
    for (Node row : in.children().subList(1, in.children().size())) {
      List<Node> fields = Nodes.fields(row);
      for (int i = 0; i < fields.size(); i++) {
        columns.get(i).add((Node.Bind) fields.get(i));
      }
    }
    return columns;
  }

  /** A number's digits, in parentheses if a minus before its own would start a comment. */
  public static String number(Object stored) {
    String digits =
        stored instanceof BigDecimal decimal ? decimal.toPlainString() : stored.toString();
    return digits.startsWith("-") ? "(" + digits + ")" : digits;
  }
}
