package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Names;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.sql.RawList;
import dev.rowsmith.internal.sql.RawText;
import dev.rowsmith.internal.sql.Semicolons;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the user's SQL into nodes. */
public final class RawSql {
  private static final Set<String> NOW =
      Set.of("current_timestamp", "current_date", "current_time", "now()");
  private static final Pattern FUNCTION =
      Pattern.compile("[\\p{L}_][\\p{L}\\d_]*(\\.[\\p{L}_][\\p{L}\\d_]*)?");
  private static final Pattern OPERATOR =
      Pattern.compile("(?!.*(--|/\\*))[-+*/<>=~!@#%^&|?]+|[A-Za-z]+( [A-Za-z]+)*");

  private RawSql() {}

  public static Node parse(TypeModel<?> type, String sql, @Nullable Object[] arguments) {
    RawText text = RawText.of(sql, arguments.length);
    return Node.Apply.of(Op.RAW, type, arguments(arguments), text);
  }

  /** A raw query in the form in which it can stand inside another statement. */
  static RawTree asPart(RawTree query) {
    Node sql = query.sql();
    return new RawTree(
        Node.Apply.of(Op.RAW, sql.type(), sql.children(), Semicolons.removeLast(query.text())),
        query.outputs());
  }

  public static Node function(TypeModel<?> type, String name, @Nullable Object[] arguments) {
    if (!FUNCTION.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "\"" + name + "\" is not a function's name. For anything else, use raw(...).");
    }
    return parse(
        type,
        name + "(" + String.join(", ", Collections.nCopies(arguments.length, "?")) + ")",
        arguments);
  }

  public static Node operator(TypeModel<?> type, Object left, String operator, Object right) {
    if (!OPERATOR.matcher(operator).matches()) {
      throw new IllegalArgumentException(
          "\"" + operator + "\" is not an operator. For anything else, use raw(...).");
    }
    return parse(type, "? " + operator.replace("?", "??") + " ?", new Object[] {left, right});
  }

  /**
   * SQL from a mapping. The names for the current time, whose meaning varies by database, get one
   * meaning.
   */
  public static Node portable(TypeModel<?> type, String sql) {
    boolean now = type.kind().isTemporal() && NOW.contains(sql.strip().toLowerCase(Locale.ROOT));
    return now ? Node.Apply.of(Op.NOW, type) : Nodes.raw(type, RawText.ended(sql));
  }

  /**
   * An expression for each column, from a list with commas. Taken apart, it can be combined with
   * defaults like any other row.
   */
  static List<Node> row(List<ColumnModel> columns, String sql, @Nullable Object[] arguments) {
    List<RawList.Item> items = RawList.values(sql, arguments.length, columns.size());
    Iterator<Node> remaining = arguments(arguments).iterator();
    List<Node> values = new ArrayList<>();
    for (RawList.Item item : items) {
      values.add(typed(columns.get(values.size()), item, remaining));
    }
    return values;
  }

  /** The assignments of a SET list. */
  static List<Assignment> assignments(Source target, String sql, @Nullable Object[] arguments) {
    List<RawList.Item> items =
        RawList.assignments(sql, arguments.length, name -> column(target.table(), name));
    Iterator<Node> remaining = arguments(arguments).iterator();
    List<Assignment> assignments = new ArrayList<>();
    for (RawList.Item item : items) {
      ColumnModel column = column(target.table(), item.column());
      assignments.add(new Assignment(target.ref(column), typed(column, item, remaining)));
    }
    return assignments;
  }

  private static ColumnModel column(TableModel table, String name) {
    return table.columns().stream()
        .filter(column -> column.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    table
                        + " has no mapped column \""
                        + name
                        + "\". "
                        + Names.suggestion(
                            name, table.columns().stream().map(ColumnModel::name).toList())));
  }

  /** An item of a list, which takes as many of the remaining arguments as it needs. */
  private static Node typed(ColumnModel column, RawList.Item item, Iterator<Node> remaining) {
    List<Node> arguments = new ArrayList<>();
    while (arguments.size() < item.expression().size() - 1) {
      arguments.add(remaining.next());
    }
    if (item.form() == RawList.Form.DEFAULT) {
      return Node.Apply.of(Op.DEFAULT, column.type(), List.of(), column);
    }
    if (item.form() == RawList.Form.PLACEHOLDER
        && arguments.get(0) instanceof Node.Bind value
        && value.stored() != null) {
      return Values.coerced(
          Nodes.raw(column.type(), column.name()), value.type().fromStored(value.stored()));
    }
    return Node.Apply.of(
        Op.RAW, Types.unlimited(column.type()), List.copyOf(arguments), item.expression());
  }

  /** A prefix or a hint, which must neither swallow the SQL after it nor take one of its values. */
  static String inserted(String sql) {
    if (!RawText.of(sql, 0).isWellFormed()) {
      throw new IllegalArgumentException(
          "The SQL leaves a quote, a comment or a bracket open: " + sql);
    }
    return RawText.ended(sql);
  }

  private static List<Node> arguments(@Nullable Object[] arguments) {
    return Stream.of(arguments).map(RawSql::argument).toList();
  }

  private static Node argument(@Nullable Object argument) {
    if (argument == null) {
      throw new IllegalArgumentException(
          "An argument of raw SQL is null, so its type is unknown. Use value(null, dataType).");
    }
    if (argument instanceof Table<?> table) {
      return new Node.TableName(Terms.source(table));
    }
    return argument instanceof Expr<?> expr ? Terms.node(expr) : Values.alone(argument);
  }
}
