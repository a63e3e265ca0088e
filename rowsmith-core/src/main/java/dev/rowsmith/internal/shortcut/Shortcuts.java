package dev.rowsmith.internal.shortcut;

import dev.rowsmith.Runner;
import dev.rowsmith.Sql;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.shortcut.ManyRows;
import dev.rowsmith.shortcut.OneRow;
import dev.rowsmith.shortcut.TableShortcuts;
import dev.rowsmith.table.Changes;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Row;
import dev.rowsmith.table.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/** The shortcuts of a table. */
public final class Shortcuts<E> implements TableShortcuts<E> {
  private final Chosen<E> all;
  private final Table<E> table;
  private final StoredKeys keys;

  public Shortcuts(Runner runner, Table<E> table, boolean locksGaps, StoredKeys keys) {
    this.keys = keys;
    this.all = new Chosen<>(runner, table, locksGaps, List.of(), Map.of(), false, false);
    this.table = Objects.requireNonNull(table, "table");
  }

  @Override
  public E create(Row<E> row) {
    return create(row, table);
  }

  @Override
  public <T extends @Nullable Object> T create(Row<E> row, Selectable<T> what) {
    return all.runner().run(Sql.insert(table).row(row).returning(what).one());
  }

  @Override
  public List<E> createMany(Iterable<? extends Row<E>> rows) {
    return createMany(rows, table);
  }

  @Override
  public <T extends @Nullable Object> List<T> createMany(
      Iterable<? extends Row<E>> rows, Selectable<T> what) {
    return all.runner().run(Sql.insert(table).rows(rows).returning(what));
  }

  @Override
  public OneRow<E> find(Object key, Object... rest) {
    return new SingleRow<>(all.byKey(primaryKey(table, key, rest), keys));
  }

  /** The columns of the primary key, in order, with these values. */
  public static <E> Map<Column<E, ?>, Object> primaryKey(
      Table<E> table, Object key, Object... rest) {
    KeyModel primary = Terms.source(table).table().primaryKey();
    if (primary == null || primary.columns().size() != rest.length + 1) {
      throw new IllegalArgumentException(
          primary == null
              ? table + " has no primary key. Use findBy or where."
              : "The primary key of "
                  + table
                  + " is "
                  + primary.columnNames()
                  + ", and "
                  + (rest.length + 1)
                  + " values were given.");
    }
    Map<Column<E, ?>, Object> values = new LinkedHashMap<>();
    for (ColumnModel part : primary.columns()) {
      Column<E, ?> column = table.columns().get(part.index());
      values.put(
          column,
          Values.converted(Terms.node(column), values.isEmpty() ? key : rest[values.size() - 1]));
    }
    return values;
  }

  @Override
  public <T extends @Nullable Object> OneRow<E> findBy(Column<E, T> column, @NonNull T value) {
    return byKey(Map.of(column, Values.<Object>required(column, value)));
  }

  @Override
  public OneRow<E> findBy(Changes<E> key) {
    Map<Column<E, ?>, Object> values = new LinkedHashMap<>();
    key.forEachSetting(
        (column, value) ->
            values.computeIfAbsent(column, unused -> Values.required(column, value)));
    return byKey(values);
  }

  private OneRow<E> byKey(Map<Column<E, ?>, Object> values) {
    List<ColumnModel> given = values.keySet().stream().map(Terms::column).toList();
    if (all.model().keys().stream().noneMatch(key -> given.containsAll(key.columns()))) {
      throw new IllegalArgumentException(
          table
              + " has no key on "
              + given.stream().map(ColumnModel::name).toList()
              + ". Mark it @Unique, or use where(...).one().");
    }
    return new SingleRow<>(all.byKey(values, keys));
  }

  @Override
  public ManyRows<E> where(Expr<? extends @Nullable Boolean> condition) {
    return all().where(condition);
  }

  @Override
  public ManyRows<E> all() {
    return new SeveralRows<>(all);
  }
}
