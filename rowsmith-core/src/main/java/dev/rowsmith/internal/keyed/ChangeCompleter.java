package dev.rowsmith.internal.keyed;

import dev.rowsmith.error.DataException;
import dev.rowsmith.internal.api.Targets;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.Completer;
import dev.rowsmith.internal.bulk.DefaultValues;
import dev.rowsmith.internal.bulk.RowReader;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.NameResolver;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.internal.tree.Source;
import java.time.Clock;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a row of an update or a delete by key. The cell after its columns says which of them it
 * sets.
 */
final class ChangeCompleter implements Completer {
  private final KeyedTree tree;
  private final ColumnModel[] columns;
  private final Role[] roles;
  private final DefaultValues defaults;
  private final Completer.Expressions expressions;
  private final Attempt attempt;
  private final boolean trial;
  private final @Nullable Object[] blank;
  private final BitSet sets = new BitSet();
  private final boolean refreshes;
  private BitSet lastShape = new BitSet();
  private RowReader reader = (item, cells, position) -> {};
  private boolean entities;
  private boolean metExpression;

  /** What a column's cell is for. */
  private enum Role {
    FINDS,
    IGNORED,
    SET
  }

  ChangeCompleter(
      KeyedTree tree,
      Clock clock,
      Completer.Expressions expressions,
      Attempt attempt,
      boolean trial) {
    this.tree = tree;
    this.columns = tree.table().columns().toArray(new ColumnModel[0]);
    this.roles =
        Stream.of(columns)
            .map(
                column ->
                    tree.key().contains(column) || column.isVersion()
                        ? Role.FINDS
                        : tree.readsKeysOnly()
                                || Assignment.valueOf(tree.fixed(), tree.target().ref(column))
                                    != null
                            ? Role.IGNORED
                            : Role.SET)
            .toArray(Role[]::new);
    this.defaults = new DefaultValues(clock);
    this.expressions = expressions;
    this.attempt = attempt;
    this.trial = trial;
    this.blank = new Object[columns.length + 1];
    Arrays.fill(blank, Cell.UNSET);
    this.refreshes =
        !tree.deletes() && Stream.of(columns).anyMatch(column -> column.onUpdate() != null);
  }

  @Override
  public void expect(RowInput.Format format) {
    reader = RowReader.of(format, tree.table(), attempt);
    entities = format instanceof RowInput.FromEntities;
  }

  @Override
  public boolean metExpression() {
    return metExpression;
  }

  @Override
  public @Nullable Object[] complete(Object item, long position) {
    @Nullable Object[] cells = blank.clone();
    reader.read(item, cells, position);
    sets.clear();
    for (int i = 0; i < columns.length; i++) {
      Object given = cells[i];
      if (roles[i] == Role.FINDS) {
        cells[i] =
            Completer.stored(
                columns[i],
                present(columns[i], given, position),
                reader.isUntyped(),
                position,
                attempt);
      } else if (given == Cell.UNSET
          || roles[i] == Role.IGNORED
          || (entities && (columns[i].isKeptAsInserted() || columns[i].isRefreshed()))) {
        cells[i] = Cell.UNSET;
      } else {
        cells[i] = value(columns[i], given, position);
        sets.set(i);
      }
    }
    return shaped(cells);
  }

  @Override
  public @Nullable Object[] typicalRow() {
    @Nullable Object[] cells = blank.clone();
    for (int i = 0; i < columns.length; i++) {
      sets.set(
          i,
          roles[i] == Role.SET && !columns[i].isComputed() && !tree.table().isIndexed(columns[i]));
      cells[i] = sets.get(i) || roles[i] == Role.FINDS ? Completer.unknown() : Cell.UNSET;
    }
    return shaped(cells);
  }

  void checkKeys(List<?> items, int from) {
    @Nullable Object[] cells = blank.clone();
    int[] finding =
        IntStream.range(0, columns.length).filter(i -> roles[i] == Role.FINDS).toArray();
    for (int position = from; position < items.size(); position++) {
      Object item = items.get(position);
      if (item != null) {
        reader.read(item, cells, position);
        for (int i : finding) {
          present(columns[i], cells[i], position);
          cells[i] = Cell.UNSET;
        }
      }
    }
  }

  private Object present(ColumnModel column, @Nullable Object given, long position) {
    if (given == null || given == Cell.UNSET || Terms.nodeIfAny(given) != null) {
      throw attempt.badCell(
          DataException::new,
          position,
          column,
          "is missing, and a write by key needs a value for "
              + (column.isVersion() ? "the version" : "each column of the primary key"),
          null);
    }
    return given;
  }

  private @Nullable Object value(ColumnModel column, @Nullable Object given, long position) {
    if (column.isComputed()) {
      throw attempt.badCell(
          DataException::new, position, column, "is set, and the column is computed", null);
    }
    Node expression = Terms.nodeIfAny(given);
    Object cell =
        expression == null
            ? Completer.stored(column, given, reader.isUntyped(), position, attempt)
            : expression(column, expression);
    if (cell == null && !column.nullable()) {
      throw attempt.nullValue(position, column);
    }
    return cell;
  }

  private @Nullable Object expression(ColumnModel column, Node node) {
    metExpression = true;
    Targets.assignable(tree.target().ref(column), node);
    Source plain = new Source(tree.table());
    Node resolved = NameResolver.resolve(Targets.within(plain, node), List.of(plain));
    return expressions.cell(column, tree.bindings().applyTo(tree.target().adopt(resolved, plain)));
  }

  /** Adds the on-update defaults that are values. A row that sets nothing gets only its stamp. */
  private @Nullable Object[] shaped(@Nullable Object[] cells) {
    boolean empty = sets.isEmpty() && tree.fixed().isEmpty();
    for (int i = 0; refreshes && i < columns.length; i++) {
      ValueSource source = columns[i].onUpdate();
      if ((roles[i] == Role.SET || (tree.readsKeysOnly() && roles[i] == Role.IGNORED))
          && !sets.get(i)
          && (source instanceof ValueSource.Stamp
              || (!empty && source instanceof ValueSource.Supplied))) {
        cells[i] =
            defaults.onUpdate(tree.target().ref(columns[i]), trial) instanceof Node.Bind value
                ? value.stored()
                : Completer.unknown();
        sets.set(i);
      }
    }
    // The bit after the columns' says that the row changes something of its own.
    sets.set(columns.length, !empty);
    if (!sets.equals(lastShape)) {
      lastShape = (BitSet) sets.clone();
    }
    cells[columns.length] = lastShape;
    return cells;
  }
}
