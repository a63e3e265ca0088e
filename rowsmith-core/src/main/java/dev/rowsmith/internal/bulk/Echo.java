package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.catalog.ColumnFacts;
import dev.rowsmith.internal.catalog.TableFacts;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.value.Numbers;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives back what an insert returns without asking the database, where every value is known: it was
 * sent, is null, or is a key that the route found out by itself.
 */
public final class Echo {
  private Echo() {}

  /** The first thing that is returned and is not known, in words; null if all are known. */
  public static @Nullable String unknown(Run run, @Nullable ColumnModel key) {
    for (Node node : run.returned()) {
      ColumnModel column = Nodes.asColumn(node);
      if (column == null) {
        return "an expression is returned";
      }
      Slot slot = run.slot(column);
      ColumnFacts actual = run.facts().column(column);
      boolean known =
          slot != null
              ? slot.isPlain() && slot.fit().isPredictable()
              : column.equals(key) || (actual != null && actual.defaultSql() == null);
      if (!known) {
        return column.attribute() + " must be read back";
      }
    }
    return null;
  }

  /** The column that the rows leave to the database's counter, if any. */
  public static @Nullable ColumnModel countedKey(Run run) {
    TableFacts.Counter counter = run.facts().counter();
    ColumnModel column = counter == null ? null : counter.column();
    return column != null && run.slot(column) == null ? column : null;
  }

  /** Delivers each row. The keys are given by row, for the key column if there is one. */
  public static void deliver(
      Run run, @Nullable ColumnModel key, IntToLongFunction keys, Delivery delivery) {
    ColumnModel[] columns =
        run.returned().stream()
            .map(node -> Objects.requireNonNull(Nodes.asColumn(node)))
            .toArray(ColumnModel[]::new);
    for (int r = 0; columns.length > 0 && r < run.size(); r++) {
      @Nullable Object[] values = new Object[columns.length];
      for (int i = 0; i < columns.length; i++) {
        Object cell =
            columns[i].equals(key)
                ? keys.applyAsLong(r)
                : run.page().rows().get(r)[columns[i].index()];
        try {
          values[i] =
              cell == Cell.UNSET
                  ? null
                  : cell instanceof Number number
                      ? Numbers.convert(number, columns[i].kind())
                      : cell;
        } catch (BadValue e) {
          throw delivery.attempt().badValue(run.page().position(r), columns[i], cell, e);
        }
      }
      delivery.add(values);
    }
  }
}
