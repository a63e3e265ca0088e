package dev.rowsmith.internal.session;

import dev.rowsmith.error.ConstraintViolationException;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.StaleVersionException;
import dev.rowsmith.internal.api.Projections;
import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Outcome;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.statement.ByKey;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.statement.TableWrite;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs a flush's statements. Each has one row for each of some objects of one class. */
final class Writer {
  final ManualTransaction transaction;
  final Loader loader;
  final Rereads rereads;
  private final IdentityMap objects;
  private boolean replaced;

  Writer(Tracker tracker, Rereads rereads) {
    this.transaction = tracker.transaction();
    this.loader = tracker.loader;
    this.objects = tracker.objects;
    this.rereads = rereads;
  }

  /** Whether an interceptor had something else written than the objects hold. */
  boolean wasOverruled() {
    return replaced;
  }

  static boolean mayRound(ColumnModel column) {
    Kind kind = column.kind() == Kind.ARRAY ? column.type().elementType().kind() : column.kind();
    return kind == Kind.DECIMAL || kind.hasTimeOfDay();
  }

  /**
   * Runs an insert or an update, and gives the Java values of some columns with each object's
   * position. It does so before any after-hook runs, since that may write the same rows again.
   */
  void write(
      TableWrite write,
      List<Entry> entries,
      List<ColumnModel> fetched,
      boolean withDeleted,
      ObjIntConsumer<@Nullable Object[]> action) {
    TableModel table = entries.get(0).table;
    boolean hooked = transaction.hasHooks(table) && Entry.canTrack(table);
    int[] given = {0};
    Consumer<@Nullable Object[]> next =
        row -> {
          if (given[0] < entries.size()) {
            action.accept(row, given[0]++);
          }
        };
    if (fetched.isEmpty() && !hooked) {
      execute(prepare(withDeleted ? write.withDeleted() : write), entries);
    } else {
      List<Node> outputs = new Source(table).refs(fetched.isEmpty() ? table.keyColumns() : fetched);
      Statement<List<@Nullable Object[]>> returning =
          write.returning(Projection.Custom.raw(Projections.values(outputs)));
      Command<List<@Nullable Object[]>> command =
          prepare(withDeleted ? returning.withDeleted() : returning);
      if (hooked) {
        execute(command.<Long>giving(new Outcome.Each(next)), entries);
      } else {
        execute(command, entries).forEach(next);
      }
    }
    @Nullable Object[] unknown = new Object[fetched.size()];
    Arrays.fill(unknown, Entry.UNKNOWN);
    while (given[0] < entries.size()) {
      next.accept(unknown);
    }
  }

  /** Runs a delete. A row may be gone already, with its parent, but not hidden by a scope. */
  void delete(ByKey<Object> delete, List<Entry> entries) {
    Command<Long> command = prepare(delete.allowMissing());
    if (execute(command, entries) == entries.size()
        || command.tuning().visibility().scopes().isEmpty()) {
      return;
    }
    loader.read(
        entries.stream().filter(Entry::hasRow).toList(),
        RowLock.LATEST,
        (entry, row) -> {
          ColumnModel stamp = entry.table.deletedAt();
          if (row != null && (stamp == null || row[stamp.index()] == null)) {
            throw FailedObject.naming(
                entry,
                new NotFoundException(
                    "Cannot delete from "
                        + entry.table
                        + ": the row is out of scope. Detach the object, or delete it with a statement that is unscoped(...). Nothing was written.",
                    ErrorDetails.NONE.table(entry.table.name().name()),
                    null),
                transaction);
          }
        });
  }

  private <R extends @Nullable Object> Command<R> prepare(Statement<R> statement) {
    Command<R> own = Command.of(statement);
    Command<R> prepared = transaction.prepare(statement);
    replaced |= !prepared.tree().equals(own.tree());
    // A replacement has outputs of the same types, but would not give them as the flush reads them.
    return own.with(prepared.tree()).with(prepared.tuning());
  }

  private <R extends @Nullable Object> R execute(Command<R> command, List<Entry> entries) {
    try {
      return transaction.execute(command);
    } catch (RowsmithException e) {
      boolean aboutARow = e instanceof ConstraintViolationException || e instanceof DataException;
      long position = e.position().orElse(aboutARow && entries.size() == 1 ? 0 : -1);
      // A hook's own statement may be the one that failed.
      boolean ours =
          e.table()
              .map(ActingKey::fold)
              .map(Cascades.tableNames(entries.get(0).table.root())::contains)
              .orElse(true);
      if (!ours || position < 0 || position >= entries.size() || e.entity().isPresent()) {
        throw e;
      }
      Entry entry = entries.get((int) position);
      if (e instanceof StaleVersionException) {
        // A refresh must then see the row that the write saw.
        objects.noteLatest(entry);
      }
      throw FailedObject.naming(entry, e, transaction);
    }
  }
}
