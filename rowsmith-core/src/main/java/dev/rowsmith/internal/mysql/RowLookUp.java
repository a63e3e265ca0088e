package dev.rowsmith.internal.mysql;

import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.Delivery;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.Slot;
import dev.rowsmith.internal.bulk.Unsure;
import dev.rowsmith.internal.jdbc.Queries;
import dev.rowsmith.internal.mariadb.MariaDbJoin;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.tree.CteModel;
import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.Join;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.Window;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the stored rows that have the keys of a run's.
 *
 * <p>Every read locks, since a plain one would fix the transaction's snapshot. The statement that
 * wrote those rows has locked them already, so no other writer waits any longer for it.
 */
record RowLookUp(Run run, Delivery delivery) {
  /** Whether each row has values for some columns, which Java can match if the rows are several. */
  static boolean gives(Run run, List<ColumnModel> key) {
    for (ColumnModel column : key) {
      Slot slot = run.slot(column);
      if (slot == null
          || column.kind() == Kind.JSON
          || !run.page().rows().stream().allMatch(row -> Cell.isValue(row[column.index()]))
          || (run.size() > 1 && !slot.fit().isPredictable())) {
        return false;
      }
    }
    return !key.isEmpty();
  }

  /** For each row of the run, the values of some expressions, or null if its key finds nothing. */
  List<@Nullable Object @Nullable []> byKey(List<ColumnModel> key, List<Node> outputs)
      throws SQLException {
    List<Node> columns = run.target().refs(key);
    List<Node> selected = Lists.concat(outputs, columns);
    List<@Nullable Object[]> found =
        run.size() == 1 ? where(selected, hasKey(key)) : joinedToKeys(selected, key);
    List<@Nullable Object @Nullable []> ordered = new ArrayList<>(run.size());
    if (run.size() == 1) {
      ordered.add(found.size() == 1 ? found.get(0) : null);
      return ordered;
    }
    int[] storedAt = IntStream.range(outputs.size(), selected.size()).toArray();
    Map<List<@Nullable Object>, @Nullable Object[]> byKey = new HashMap<>(found.size() * 2);
    found.forEach(row -> byKey.put(Cell.key(row, storedAt), row));
    boolean unique = byKey.size() == found.size();
    int[] givenAt = Cell.positions(key);
    run.page().rows().forEach(row -> ordered.add(byKey.remove(Cell.key(row, givenAt))));
    // The key is not unique after all, or the database takes two for one that Java tells apart.
    if (!unique || !byKey.isEmpty()) {
      throw new Unsure();
    }
    return ordered;
  }

  /** A single row may give SQL for its key. */
  private Node hasKey(List<ColumnModel> key) {
    @Nullable Object[] row = run.page().rows().get(0);
    return Nodes.junction(
        Op.AND,
        key.stream()
            .<Node>map(column -> Nodes.test(Op.EQUAL, run.target().ref(column), value(row, column)))
            .toList());
  }

  private Node value(@Nullable Object[] row, ColumnModel column) {
    return Cell.node(row[column.index()], run.table().fit(column, delivery.attempt()));
  }

  private List<@Nullable Object[]> joinedToKeys(List<Node> outputs, List<ColumnModel> key)
      throws SQLException {
    List<Tree> selects = new ArrayList<>();
    for (@Nullable Object[] row : run.page().rows()) {
      selects.add(
          SelectTree.of(key.stream().map(column -> value(row, column)).toList(), Selection.ALL));
    }
    List<Node> first = selects.get(0).outputs();
    List<Node> columns =
        IntStream.range(0, key.size())
            .mapToObj(i -> SetTree.column(i, first.get(i).type()))
            .toList();
    CteUse keys = input(new SetTree(SetTree.Operator.UNION_ALL, selects, columns, Window.ALL));
    List<Node> equalities = new ArrayList<>();
    for (int i = 0; i < key.size(); i++) {
      Node given = MariaDbJoin.inCollationOf(run, key.get(i), new Node.Output(keys, i));
      equalities.add(Nodes.test(Op.EQUAL, run.target().ref(key.get(i)), given));
    }
    return joined(outputs, keys, key, Nodes.junction(Op.AND, equalities), Window.ALL);
  }

  /** A query as the table that {@link #joined} starts from. */
  static CteUse input(Tree query) {
    return new CteUse(CteModel.of("rowsmith_input", query), null);
  }

  /** Reads the row that a condition on a whole key finds. */
  List<@Nullable Object[]> where(List<Node> outputs, Node condition) throws SQLException {
    return rows(SelectTree.ofAny(outputs, run.target(), condition));
  }

  /**
   * Looks each row of an input up by a key. For a list of values in its place, the server may scan
   * a small table even under FORCE INDEX, and so lock the rows of other writers too.
   */
  List<@Nullable Object[]> joined(
      List<Node> outputs, CteUse input, List<ColumnModel> key, Node on, Window order)
      throws SQLException {
    Selection pairs =
        Selection.ALL
            .join(Join.of(input))
            .join(new Join(Join.Type.INNER, run.target(), on, false))
            .within(order);
    return rows(
        SelectTree.of(outputs, pairs)
            .with(byIndex(key).and(new Extras.Text(null, null, "STRAIGHT_JOIN"))));
  }

  private List<@Nullable Object[]> rows(SelectTree select) throws SQLException {
    return Queries.rows(
        delivery.atomic(),
        StatementSql.render(delivery.syntax(), select.with(RowLock.LATEST)),
        select.outputs(),
        delivery.attempt());
  }

  private Extras byIndex(List<ColumnModel> key) throws SQLException {
    return run.table().changeFacts(delivery.atomic(), new MySqlCatalog()).keys().stream()
        .filter(index -> index.is(key))
        .findFirst()
        .map(index -> "FORCE INDEX (" + delivery.syntax().quote(index.name()) + ")")
        .map(hint -> Extras.NONE.and(new Extras.Text(null, run.target(), hint)))
        .orElse(Extras.NONE);
  }

  /** What to throw when a row that was written is not where its key says. */
  RuntimeException lost() {
    return run.size() > 1
        ? new Unsure()
        : delivery
            .attempt()
            .badRow(
                NotFoundException::new,
                run.page().first(),
                "cannot be found by the key that it was written with, as when a trigger changes that. Write it without returning");
  }
}
