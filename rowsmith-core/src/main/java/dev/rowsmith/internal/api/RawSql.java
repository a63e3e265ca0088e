package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Names;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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
  private static final Pattern ASSIGNED =
      Pattern.compile("\\s*(?:\"((?:[^\"]|\"\")+)\"|`([^`]+)`|([\\p{L}\\d_$]+))\\s*=");

  private RawSql() {}

  public static Node parse(TypeModel<?> type, String sql, @Nullable Object[] arguments) {
    List<String> fragments = new ArrayList<>(SqlScanner.split(sql, '?'));
    if (fragments.size() - 1 != arguments.length) {
      throw new IllegalArgumentException(
          "The SQL has "
              + (fragments.size() - 1)
              + " placeholders, and "
              + arguments.length
              + " arguments were given: "
              + sql);
    }
    fragments.set(arguments.length, endingComments(fragments.get(arguments.length)));
    return Node.Apply.of(
        Op.RAW, type, Stream.of(arguments).map(RawSql::argument).toList(), List.copyOf(fragments));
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
    return now ? Node.Apply.of(Op.NOW, type) : Nodes.raw(type, endingComments(sql));
  }

  /**
   * An expression for each column, from a list with commas. Taken apart, it can be combined with
   * defaults like any other row.
   */
  static List<Node> row(List<ColumnModel> columns, String sql, @Nullable Object[] arguments) {
    List<Node.Apply> items = items(sql, arguments);
    if (items.size() != columns.size()) {
      throw new IllegalArgumentException(
          "The SQL has " + items.size() + " values for " + columns.size() + " columns: " + sql);
    }
    return IntStream.range(0, items.size())
        .mapToObj(
            i -> typed(columns.get(i), Nodes.fragments(items.get(i)), items.get(i).children()))
        .toList();
  }

  /** The assignments of a SET list. */
  static List<Assignment> assignments(Source target, String sql, @Nullable Object[] arguments) {
    List<Assignment> assignments = new ArrayList<>();
    for (Node.Apply item : items(sql, arguments)) {
      List<String> fragments = new ArrayList<>(Nodes.fragments(item));
      Matcher start = ASSIGNED.matcher(fragments.get(0));
      if (!start.lookingAt()) {
        throw new IllegalArgumentException(
            "Each item of a SET list is a column's name, = and an expression: " + sql);
      }
      ColumnModel column =
          column(
              target.table(),
              start.group(1) != null
                  ? start.group(1).replace("\"\"", "\"")
                  : Objects.requireNonNullElse(start.group(2), start.group(3)));
      fragments.set(0, fragments.get(0).substring(start.end()).stripLeading());
      assignments.add(
          new Assignment(target.ref(column), typed(column, fragments, item.children())));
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

  private static Node typed(ColumnModel column, List<String> fragments, List<Node> arguments) {
    String text = String.join("?", fragments).strip();
    if (text.equalsIgnoreCase("DEFAULT")) {
      return Node.Apply.of(Op.DEFAULT, column.type(), List.of(), column);
    }
    if (text.equals("?") && arguments.get(0) instanceof Node.Bind value && value.stored() != null) {
      return Values.coerced(
          Nodes.raw(column.type(), column.name()), value.type().fromStored(value.stored()));
    }
    return Node.Apply.of(Op.RAW, Types.unlimited(column.type()), arguments, List.copyOf(fragments));
  }

  private static List<Node.Apply> items(String sql, @Nullable Object[] arguments) {
    // Checks the number of arguments for the list as a whole.
    var unused = parse(Types.TEXT, sql, arguments);
    List<Node.Apply> items = new ArrayList<>();
    int used = 0;
    for (String item : SqlScanner.split(sql, ',')) {
      int end = used + SqlScanner.split(item, '?').size() - 1;
      items.add(
          (Node.Apply) parse(Types.TEXT, item.strip(), Arrays.copyOfRange(arguments, used, end)));
      used = end;
    }
    return items;
  }

  /** A line comment at the end must not swallow the rest of the statement. */
  static String endingComments(String sql) {
    return sql.contains("--") || sql.contains("#") ? sql + "\n" : sql;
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
