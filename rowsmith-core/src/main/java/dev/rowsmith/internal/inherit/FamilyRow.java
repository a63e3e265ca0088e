package dev.rowsmith.internal.inherit;

import dev.rowsmith.error.DataException;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.Completer;
import dev.rowsmith.internal.bulk.RowReader;
import dev.rowsmith.internal.exec.Portion;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Family;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A row of one class, as Java values or expressions by that class's columns. What is not given is
 * {@link Cell#UNSET}.
 *
 * @param position in the write's input
 */
@SuppressWarnings("ArrayRecordComponent")
record FamilyRow(TableModel member, @Nullable Object[] cells, long position) {
  static @Nullable Object[] blank(TableModel member) {
    @Nullable Object[] cells = new Object[member.columns().size()];
    Arrays.fill(cells, Cell.UNSET);
    return cells;
  }

  /** An entity is read as the class that it is. */
  static List<FamilyRow> read(TableModel table, Portion portion, Attempt attempt) {
    Family family = Objects.requireNonNull(table.family());
    Map<TableModel, RowReader> readers = new HashMap<>();
    List<FamilyRow> rows = new ArrayList<>();
    for (Object item : portion.items()) {
      long position = portion.first() + rows.size();
      if (item == null) {
        throw attempt.badRow(DataException::new, position, "is null");
      }
      TableModel member =
          portion.format() instanceof RowInput.FromEntities ? family.classOf(item) : table;
      RowReader reader =
          readers.computeIfAbsent(
              member, unused -> RowReader.of(portion.format(), member, attempt));
      @Nullable Object[] cells = blank(member);
      reader.read(item, cells, position);
      for (ColumnModel column : reader.isUntyped() ? member.columns() : List.<ColumnModel>of()) {
        Object cell = cells[column.index()];
        if (cell != null && cell != Cell.UNSET && Terms.nodeIfAny(cell) == null) {
          cells[column.index()] =
              column
                  .type()
                  .fromStored(
                      Objects.requireNonNull(
                          Completer.stored(column, cell, true, position, attempt)));
        }
      }
      rows.add(new FamilyRow(member, cells, position));
    }
    return rows;
  }

  /** Gives a column, which the class has under this name, a node's value. */
  void set(String column, Node value) {
    cells[member.columnNamed(column).orElseThrow().index()] = Terms.plain(value);
  }

  void replaceExpressions(BiFunction<ColumnModel, Node, Node> change) {
    for (int i = 0; i < cells.length; i++) {
      Node node = Terms.nodeIfAny(cells[i]);
      if (node != null) {
        cells[i] = Terms.plain(change.apply(member.columns().get(i), node));
      }
    }
  }

  FamilyRow copy() {
    return new FamilyRow(member, cells.clone(), position);
  }

  /** The columns whose values are expressions that pass a test. */
  List<ColumnModel> columnsWhose(Predicate<Node> test) {
    List<ColumnModel> columns = new ArrayList<>(0);
    for (int i = 0; i < cells.length; i++) {
      Node node = Terms.nodeIfAny(cells[i]);
      if (node != null && test.test(node)) {
        columns.add(member.columns().get(i));
      }
    }
    return columns;
  }

  /**
   * Puts values in place of the sub-queries that the write affects. Left to the write of their own
   * table, they would see the row half written.
   *
   * @param select gives the values of some expressions
   */
  void evaluateQueries(Predicate<Node> affected, Function<List<Node>, @Nullable Object[]> select) {
    List<ColumnModel> columns =
        columnsWhose(node -> member.spansTables() && node.has(Trait.QUERY) && affected.test(node));
    Function<ColumnModel, Node> expression =
        column -> Objects.requireNonNull(Terms.nodeIfAny(cells[column.index()]));

    if (!columns.isEmpty()) {
      @Nullable Object[] values = select.apply(columns.stream().map(expression).toList());
      for (int i = 0; i < columns.size(); i++) {
        cells[columns.get(i).index()] = values[i];
      }
    }
  }

  /** Its values in some columns of a real table, to compare; null unless it has all of them. */
  @Nullable Object values(TableModel storage, List<String> names) {
    int[] positions =
        names.stream()
            .flatMap(name -> member.columnFor(storage, name).stream())
            .mapToInt(ColumnModel::index)
            .toArray();
    List<@Nullable Object> values = Cell.key(cells, positions);
    return values.size() == names.size() && values.stream().allMatch(Cell::isValue) ? values : null;
  }

  boolean gives(String column) {
    return cells[member.columnNamed(column).orElseThrow().index()] != Cell.UNSET;
  }

  List<ColumnModel> keyColumns() {
    return member.keyColumns();
  }

  RowKey key() {
    return RowKey.of(keyColumns(), cells);
  }

  /**
   * The rows as the input of a write to one of their real tables.
   *
   * @param foreign what a row gives a column that only other classes have
   */
  static RowInput input(List<FamilyRow> rows, TableModel storage, @Nullable Object foreign) {
    List<ColumnModel> columns =
        storage.columns().stream().filter(column -> !column.isComputed()).toList();
    List<Function<Object, ?>> getters = new ArrayList<>();
    for (ColumnModel column : columns) {
      Map<TableModel, Integer> positions = new HashMap<>();
      Function<TableModel, Integer> find =
          member -> member.columnFor(storage, column.name()).map(ColumnModel::index).orElse(-1);
      getters.add(
          item -> {
            FamilyRow row = (FamilyRow) item;
            int position = positions.computeIfAbsent(row.member, find);
            return position < 0 ? foreign : row.cells[position];
          });
    }
    return new RowInput(Items.of(rows), new RowInput.FromObjects(columns, getters));
  }
}
