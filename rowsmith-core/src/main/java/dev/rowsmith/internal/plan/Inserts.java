package dev.rowsmith.internal.plan;

import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.model.Chain;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.tree.Bindings;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.ConflictClause;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.PlainInsertTree;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.internal.upsert.MergeShape;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plans an insert as one piece of SQL. */
public final class Inserts {
  private Inserts() {}

  static PlainInsertTree plan(InsertTree insert, Planner planner) {
    return insert.input() instanceof InsertTree.Queried queried
        ? fromQuery(insert, queried, planner)
        : fromRows(insert, planner);
  }

  private static PlainInsertTree fromRows(InsertTree insert, Planner planner) {
    TableModel table = insert.table();
    List<@Nullable Object[]> rows = planner.rows(insert);
    if (rows.isEmpty() && !planner.isTrial()) {
      throw new IllegalArgumentException(
          "The insert into " + table + " has no rows, so it cannot be written as SQL.");
    }
    List<ColumnModel> columns = new ArrayList<>(table.columns());
    columns.removeIf(
        column ->
            rows.stream().allMatch(row -> row[column.index()] == Cell.UNSET)
                && planner.nextValue(table, column) == null);
    if (columns.isEmpty()) {
      columns.add(table.anyWritableColumn());
    }
    List<List<Node>> cells = new ArrayList<>();
    for (@Nullable Object[] row : rows) {
      List<Node> values = new ArrayList<>();
      for (ColumnModel column : columns) {
        Object cell = row[column.index()];
        Node value =
            cell == Cell.UNSET
                ? planner.nextValue(table, column)
                : cell instanceof Node node ? node : new Node.Bind(column.type(), cell);
        values.add(
            planner.fit(
                table,
                column,
                value != null ? planner.cell(value) : omitted(column),
                (long) cells.size()));
      }
      cells.add(values);
    }
    return new PlainInsertTree(
        insert.target(),
        columns,
        cells,
        null,
        conflict(insert, rows, planner),
        insert.outputs(),
        insert.extras());
  }

  private static @Nullable ConflictClause conflict(
      InsertTree insert, List<@Nullable Object[]> rows, Planner planner) {
    if (insert.conflict() == null || rows.isEmpty()) {
      return null;
    }
    Set<@Nullable Object> shapes =
        rows.stream().map(row -> row[row.length - 1]).collect(Collectors.toSet());
    boolean unclear =
        insert.outputs().contains(Conflict.OUTCOME)
            || (!insert.outputs().isEmpty() && !planner.syntax().has(Feature.CONFLICT_TARGET));
    if (!planner.isTrial() && (shapes.size() > 1 || unclear)) {
      throw planner
          .syntax()
          .lacks(
              "this upsert as one statement, because its rows merge different columns or their results need sorting out",
              "Run it by itself");
    }
    ConflictClause clause =
        planner.conflict(
            insert,
            (MergeShape) Objects.requireNonNull(rows.get(0)[insert.table().columns().size()]));
    if (!planner.isTrial()
        && !insert.conflict().skips()
        && !planner.syntax().has(Feature.REPEATS_IN_UPSERT)
        && repeatsKey(rows, clause.target())) {
      throw planner
          .syntax()
          .lacks(
              "an upsert that has one key twice as one statement",
              "Run it by itself, with no write in a CTE, or give each key once");
    }
    return clause;
  }

  /** As far as the rows' values show it. */
  private static boolean repeatsKey(List<@Nullable Object[]> rows, Conflict.Target key) {
    if (key.isSpecial() || key.parts().isEmpty()) {
      return false;
    }
    int[] positions =
        key.parts().stream().mapToInt(part -> ((Node.ColumnRef) part).column().index()).toArray();
    Set<List<@Nullable Object>> seen = new HashSet<>();
    return rows.stream()
        .map(row -> Cell.key(row, positions))
        .filter(
            cells -> cells.stream().allMatch(cell -> Cell.isValue(cell) && !(cell instanceof Node)))
        .anyMatch(cells -> !seen.add(cells));
  }

  private static Node omitted(ColumnModel column) {
    return Node.Apply.of(Op.DEFAULT, column.type(), List.of(), column);
  }

  private static PlainInsertTree fromQuery(
      InsertTree insert, InsertTree.Queried queried, Planner planner) {
    if (insert.conflict() != null && !planner.isTrial()) {
      throw planner
          .syntax()
          .lacks(
              "an upsert from a query as one statement, because a key may repeat",
              "Run it by itself");
    }
    Map<ColumnModel, Node> values = values(insert, planner);
    for (ColumnModel column : insert.table().columns()) {
      Node next = values.containsKey(column) ? null : planner.nextValue(insert.table(), column);
      if (next != null) {
        values.put(column, next);
      }
    }
    List<ColumnModel> columns = List.copyOf(values.keySet());
    SelectTree select = InsertSource.selecting(queried.query(), List.copyOf(values.values()));
    List<Node> fitted =
        IntStream.range(0, columns.size())
            .mapToObj(
                i -> planner.fit(insert.table(), columns.get(i), select.outputs().get(i), null))
            .toList();
    return new PlainInsertTree(
        insert.target(),
        columns,
        List.of(),
        select.selecting(fitted),
        null,
        insert.outputs(),
        insert.extras());
  }

  /** What an insert from a query gives each column that it does not leave to the database. */
  private static Map<ColumnModel, Node> values(InsertTree insert, Planner planner) {
    if (insert.fixed().isEmpty()) {
      throw new IllegalArgumentException(
          "The insert into "
              + insert.table()
              + " sets no column. Say what goes into each with set(...).");
    }
    Map<ColumnModel, Node> values = new LinkedHashMap<>(insert.fixed());
    boolean javaDefaults = ((InsertTree.Queried) insert.input()).javaDefaults();
    for (ColumnModel column : insert.table().columns()) {
      if (!values.containsKey(column) && column.isRequired()) {
        throw planner.missing(insert.table(), column);
      }
      Node value = javaDefaults && !values.containsKey(column) ? planner.onInsert(column) : null;
      if (value != null) {
        values.put(column, value);
      }
    }
    return values;
  }

  /** Whether an insert must take a value from a sequence that SQL cannot reach. */
  public static boolean needsOwnSequence(InsertTree insert, Planner.Sequences sequences) {
    return insert.table().columns().stream()
        .anyMatch(
            column ->
                column.onInsert() instanceof ValueSource.FromSequence
                    && !insert.fixed().containsKey(column)
                    && sequences.nextValue(insert.table().name()) == null);
  }

  /**
   * An insert from a query as two steps, for where one statement cannot do it.
   *
   * @param query gives the values of the columns
   * @param insert has no rows yet, and falls back on the values that are the same in every row
   */
  public record Relay(Tree query, List<ColumnModel> columns, InsertTree insert) {}

  public static Relay relay(InsertTree insert, Planner planner) {
    Map<ColumnModel, Node> fixed = values(insert, planner);
    List<ColumnModel> columns = List.copyOf(insert.fixed().keySet());
    List<Node> read = columns.stream().map(fixed::remove).toList();
    for (ColumnModel column : insert.table().columns()) {
      if (!columns.contains(column) && !column.isComputed()) {
        fixed.putIfAbsent(column, omitted(column));
      }
    }
    Tree query = ((InsertTree.Queried) insert.input()).query();
    return new Relay(
        query instanceof WriteTree write
            ? InsertSource.returning(write, read)
            : InsertSource.selecting(query, read).readingLatest(),
        columns,
        insert.with(new InsertTree.Given(Chain.empty(), Bindings.NONE)).with(Map.of(), fixed));
  }
}
