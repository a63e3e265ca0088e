package dev.rowsmith.internal.upsert;

import dev.rowsmith.internal.bulk.Completer;
import dev.rowsmith.internal.bulk.DefaultValues;
import dev.rowsmith.internal.bulk.RowCompleter;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RowInput;
import java.time.Clock;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Completes a row as an insert does, and puts its {@link MergeShape} in the cell after its columns.
 */
public final class UpsertCompleter implements Completer {
  private final InsertTree insert;
  private final Conflict conflict;
  private final RowCompleter rows;
  private final DefaultValues defaults;
  private final boolean trial;
  private final boolean suppliers;
  private final BitSet given = new BitSet();
  private final Map<BitSet, MergeShape> shapes = new HashMap<>();
  private BitSet lastGiven = new BitSet();
  private @Nullable MergeShape last;
  private boolean entities;

  public UpsertCompleter(
      InsertTree insert,
      Clock clock,
      Completer.Expressions expressions,
      Attempt attempt,
      boolean trial) {
    this.insert = insert;
    this.conflict = Objects.requireNonNull(insert.conflict());
    this.rows = new RowCompleter(insert, clock, expressions, attempt, trial);
    this.defaults = rows.defaults();
    this.trial = trial;
    this.suppliers =
        !conflict.skips()
            && !trial
            && insert.table().columns().stream()
                .anyMatch(column -> column.onUpdate() instanceof ValueSource.Supplied);
  }

  @Override
  public void expect(RowInput.Format format) {
    rows.expect(format);
    entities = format instanceof RowInput.FromEntities;
    shapes.clear();
    last = null;
  }

  @Override
  public @Nullable Object[] complete(Object item, long position) {
    return shaped(rows.complete(item, position, given));
  }

  @Override
  public @Nullable Object[] typicalRow() {
    insert
        .table()
        .columns()
        .forEach(column -> given.set(column.index(), column.onInsert() == null));
    return shaped(rows.typicalRow());
  }

  @Override
  public boolean metExpression() {
    return rows.metExpression();
  }

  private @Nullable Object[] shaped(@Nullable Object[] row) {
    if (suppliers) {
      last = shape();
    } else if (last == null || !given.equals(lastGiven)) {
      lastGiven = (BitSet) given.clone();
      last = shapes.computeIfAbsent(lastGiven, unused -> shape());
    }
    row[row.length - 1] = last;
    return row;
  }

  private MergeShape shape() {
    Conflict.Merged named = conflict.merged();
    List<ColumnModel> merged = new ArrayList<>();
    List<Assignment> refreshed = new ArrayList<>();
    for (ColumnModel column : named == null ? List.<ColumnModel>of() : insert.table().columns()) {
      Node.ColumnRef ref = insert.target().ref(column);
      if (Assignment.valueOf(conflict.assignments(), ref) != null) {
        continue;
      }
      if (given.get(column.index()) && isMerged(column, Objects.requireNonNull(named))) {
        merged.add(column);
      } else if (column.onUpdate() != null) {
        refreshed.add(new Assignment(ref, defaults.onUpdate(ref, trial)));
      }
    }
    return new MergeShape(merged, refreshed);
  }

  private boolean isMerged(ColumnModel column, Conflict.Merged named) {
    if (!named.allBut()) {
      return named.columns().contains(column);
    }
    KeyModel primary = insert.table().primaryKey();
    // An entity has a value in every column, whether or not its owner meant anything by it.
    return !named.columns().contains(column)
        && !column.isKeptAsInserted()
        && !column.isVersion()
        && !(entities && column.isRefreshed())
        && (primary == null || !primary.columns().contains(column));
  }
}
