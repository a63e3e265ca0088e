package dev.rowsmith.internal.session;

import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Outcome;
import dev.rowsmith.internal.tree.WriteTree;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells which of one statement's rows may not be what the transaction holds by now. */
final class StatementRows {
  private final WriteHistory history;
  private final ManualTransaction transaction;
  private final boolean writes;

  /** The objects that its rows made; null unless it can write a row twice before it gives any. */
  private final @Nullable Set<Entry> admitted;

  private long start;

  StatementRows(Command<?> command, WriteHistory history, ManualTransaction transaction) {
    this.history = history;
    this.transaction = transaction;
    this.writes = command.tree() instanceof WriteTree;
    this.admitted =
        command.tree() instanceof BulkTree && !(command.outcome() instanceof Outcome.Each)
            ? new HashSet<>()
            : null;
  }

  /** Must be called just before it is sent, once its own effects have been noted. */
  void start() {
    start = history.now();
  }

  /** Whether a hook, an action or a write inside it can have changed rows that it has read. */
  boolean areOvertaken(TableModel table) {
    return history.mayHaveChanged(table, start, transaction);
  }

  /**
   * Whether a joined class's row may have one table as it is now and another from a snapshot. That
   * happens when only some of its tables were locked or written.
   *
   * @param selected the class that the statement names
   */
  boolean mayBeMixed(TableModel table, TableModel selected, boolean locked) {
    if (!table.spansTables()) {
      return false;
    }
    return (locked || writes)
        ? !table.equals(selected)
        : history.mayHaveChanged(table, 0, transaction);
  }

  void noteAdmitted(Entry entry) {
    if (admitted != null) {
      admitted.add(entry);
    }
  }

  /** Whether the row is a later state of one that this statement has made an object of. */
  boolean repeats(Entry entry, @Nullable Object[] row) {
    return admitted != null
        && admitted.contains(entry)
        && (entry.versionAhead(row) != 0 || !entry.changes(row).isEmpty());
  }
}
