package dev.rowsmith.internal.exec;

import dev.rowsmith.Transaction;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.hook.PendingWrite;
import dev.rowsmith.internal.api.Parts;
import dev.rowsmith.internal.api.Targets;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.Part;
import dev.rowsmith.table.Column;
import org.jspecify.annotations.Nullable;

/** A write while a before-hook has it. */
public final class Pending<E> implements PendingWrite<E> {
  private final Transaction transaction;
  private final Operation operation;
  private WriteTree write;

  Pending(Transaction transaction, Operation operation, WriteTree write) {
    this.transaction = transaction;
    this.operation = operation;
    this.write = write;
  }

  WriteTree write() {
    return write;
  }

  @Override
  public Transaction transaction() {
    return transaction;
  }

  @Override
  public Part structure() {
    return Parts.of(write);
  }

  @Override
  public <T extends @Nullable Object> void set(Column<E, T> column, T value) {
    if (operation == Operation.DELETE) {
      throw new IllegalStateException("A delete sets no columns.");
    }
    Source owner = Terms.ref(column).source();
    // The hook may be that of a class which the written one extends.
    ColumnModel model =
        write.table().isA(owner.table())
            ? write
                .target()
                .ref(Targets.writable(new Source(owner.table()), column).name())
                .column()
            : Targets.writable(write.target(), column);
    Assignment set = new Assignment(write.target().ref(model), Values.bind(model.type(), value));
    if (write instanceof UpdateTree update) {
      write = update.assigning(Assignment.put(update.assignments(), set));
    } else if (write instanceof KeyedTree keyed) {
      if (keyed.key().contains(model) || model.isVersion()) {
        throw new IllegalArgumentException(
            "A write by key finds its rows by " + column + ", so it cannot set that.");
      }
      write = keyed.fixing(Assignment.put(keyed.fixed(), set));
    } else {
      write = set((InsertTree) write, set);
    }
  }

  private InsertTree set(InsertTree insert, Assignment set) {
    Conflict conflict = insert.conflict();
    if (conflict != null && operation == Operation.UPDATE) {
      return insert.with(conflict.assigning(Assignment.put(conflict.assignments(), set)));
    }
    InsertTree fixed =
        insert.with(
            Lists.put(insert.fixed(), set.column().column(), set.value()), insert.fallbacks());
    // What is meant for new rows must not reach stored ones.
    return conflict == null ? fixed : fixed.with(conflict.notMerging(set.column().column()));
  }
}
