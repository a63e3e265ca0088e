package dev.rowsmith.internal.session;

import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Outcome;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.Tuning;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.RowOutcome;
import dev.rowsmith.statement.Sync;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Has the objects follow one write to its own table. It chooses one of three ways: the write is
 * evaluated in memory, it returns the rows that it changes, or the objects are read afterwards.
 */
final class FollowedWrite {
  private final WriteTree write;
  private final Tuning tuning;
  private final Sync sync;
  private final IdentityMap objects;
  private final ManualTransaction transaction;
  private final Loader loader;
  private final Rereads rereads;
  private final Map<Entry, RowKey> moves = new LinkedHashMap<>();
  private @Nullable Effect effect;
  private @Nullable Evaluation evaluation;
  private List<ColumnModel> fetched = List.of();
  private List<Consumer<RowKey>> wantDeletedKeys = List.of();

  /** For an upsert that may move primary keys: the objects, by the key that it conflicts on. */
  private final Map<RowKey, Entry> byConflictKey = new HashMap<>();

  private List<ColumnModel> conflictKey = List.of();

  FollowedWrite(WriteTree write, Tuning tuning, Sync sync, Tracker tracker, Rereads rereads) {
    this.write = write;
    this.tuning = tuning;
    this.sync = sync;
    this.objects = tracker.objects;
    this.transaction = tracker.transaction();
    this.loader = tracker.loader;
    this.rereads = rereads;
    if (write instanceof UpdateTree update && update.setsOtherTables()) {
      rereads.expect(write);
    } else {
      Effect.of(write, transaction).forEach(this::plan);
    }
  }

  private void plan(Effect own) {
    effect = own;
    TableModel table = write.table();
    boolean holds = objects.holdsAny(table);
    evaluation = holds ? evaluate() : null;
    boolean returns = evaluation == null && !meetsEveryRow(own);
    wantDeletedKeys = rereads.expectElsewhere(own, returns);
    if (returns && (holds || !wantDeletedKeys.isEmpty())) {
      planFetch(own);
    } else if (evaluation != null) {
      rereads.checkVersions(evaluation.guessed());
    } else if (holds) {
      rereads.expect(objects.stored(table), own);
    }
  }

  /** Null if the write is not to be evaluated. */
  private @Nullable Evaluation evaluate() {
    boolean cheapToFetch = transaction.returnsFromUpdates() || write.deletes();
    if (write instanceof BulkTree
        || !(sync == Sync.EVALUATE || (sync == Sync.AUTO && !cheapToFetch))) {
      return null;
    }
    try {
      if (!write.deletes() && transaction.hooksMaySetColumns(write.table())) {
        throw new Evaluator.Doubt("a hook may set other columns");
      }
      return new Evaluation(
          (WriteTree) tuning.visibility().applyTo(write),
          objects.stored(write.table()),
          sync == Sync.AUTO);
    } catch (Evaluator.Doubt doubt) {
      if (sync == Sync.AUTO) {
        return null;
      }
      throw new UnsupportedFeatureException(
          "Cannot evaluate the write to "
              + write.table()
              + " in memory: "
              + doubt.getMessage()
              + ". Use Sync.FETCH or Sync.AUTO. Nothing was written.",
          ErrorDetails.NONE.table(write.table().name().name()),
          null);
    }
  }

  /** Reading the objects afterwards then costs no more than returning the table, and often less. */
  private boolean meetsEveryRow(Effect own) {
    if (write instanceof BulkTree
        || !write.outputs().isEmpty()
        || own.rows() == Effect.Rows.MOVED) {
      return false;
    }
    Selection selection =
        write instanceof UpdateTree update ? update.selection() : ((DeleteTree) write).selection();
    return selection.conditions().isEmpty()
        && selection.joins().isEmpty()
        && !selection.window().cuts()
        && !transaction.hasHooks(write.table());
  }

  private void planFetch(Effect own) {
    TableModel table = write.table();
    List<ColumnModel> key = table.keyColumns();
    boolean wholeRows =
        !write.deletes()
            && (sync == Sync.FETCH
                || !write.outputs().isEmpty()
                || write instanceof BulkTree
                || Matching.of(write).isSingle());
    fetched =
        Lists.concat(
            key,
            table.columns().stream()
                .filter(column -> !key.contains(column) && (wholeRows || own.mayChange(column)))
                .toList());
    if (write instanceof UpdateTree update) {
      ColumnModel version = table.version();
      if (version != null && !own.raisesVersion() && !update.assignments().isEmpty()) {
        rereads.checkVersions(matching(update, List.of()).keySet());
      }
      if (own.rows() == Effect.Rows.MOVED) {
        planMoves(update);
      }
    } else if (write instanceof InsertTree upsert) {
      if (!own.raisesVersion()) {
        rereads.checkVersions(objects.stored(table));
      }
      if (own.rows() == Effect.Rows.MOVED) {
        planMoves(upsert, Objects.requireNonNull(upsert.conflict()));
      }
    }
  }

  /** Locks the rows that an update matches, and gives their objects with some values of each. */
  private Map<Entry, RowKey> matching(UpdateTree update, List<Node> values) {
    List<Node> key = update.target().refs(update.table().keyColumns());
    SelectTree select = Matching.of(update).select(Lists.concat(key, values)).with(RowLock.UPDATE);
    Map<Entry, RowKey> found = new LinkedHashMap<>();
    Consumer<@Nullable Object[]> note =
        row -> {
          Entry entry = objects.find(update.table(), RowKey.of(key, row, 0));
          if (entry != null) {
            found.put(entry, RowKey.of(key.subList(0, values.size()), row, key.size()));
          }
        };
    transaction.execute(Command.values(select).with(tuning).<Long>giving(new Outcome.Each(note)));
    return found;
  }

  /** Returned rows have only their new keys, so the old ones are read first. */
  private void planMoves(UpdateTree update) {
    moves.putAll(
        matching(
            update,
            update.target().refs(update.table().keyColumns()).stream()
                .map(
                    column ->
                        Objects.requireNonNullElse(
                            Assignment.valueOf(update.assignments(), column), column))
                .toList()));
  }

  /**
   * A returned row is known by the key that it conflicted on, so the objects' rows are locked and
   * read first. Any that the upsert moves unrecognized are found to be gone afterwards.
   */
  private void planMoves(InsertTree upsert, Conflict conflict) {
    TableModel table = upsert.table();
    List<Entry> held = objects.stored(table);
    rereads.note(held, new Effect(table, Effect.Rows.MOVED, Set.of(), false));
    if (conflict.target().isSpecial() || conflict.target().parts().isEmpty()) {
      return;
    }
    conflictKey =
        conflict.target().parts().stream().map(part -> ((Node.ColumnRef) part).column()).toList();
    loader.read(
        held,
        RowLock.UPDATE,
        (entry, row) -> {
          if (row != null) {
            byConflictKey.put(
                RowKey.read(conflictKey.stream().map(entry::own).toList(), row), entry);
          }
        });
    byConflictKey.keySet().removeIf(key -> !key.isWhole());
  }

  boolean fetches() {
    return !fetched.isEmpty();
  }

  /** The write, with what the objects need behind its own outputs. */
  WriteTree tree() {
    List<Node> outputs = Lists.concat(write.outputs(), write.target().refs(fetched));
    return write.returning(reportsSkipped() ? Lists.append(outputs, Conflict.OUTCOME) : outputs);
  }

  private boolean reportsSkipped() {
    return write instanceof InsertTree insert
        && insert.conflict() != null
        && insert.conflict().reportsSkipped();
  }

  /** Does what needs no rows, just before the write is sent. */
  void applyInMemory() {
    moves.keySet().forEach(objects::remove);
    moves.forEach((entry, key) -> objects.put(entry, Entry.State.STORED, key));
    if (evaluation != null && !write.deletes()) {
      Set<Entry> guessed = evaluation.guessed();
      evaluation
          .rows()
          .forEach(
              (entry, row) ->
                  entry.follow(row, !guessed.contains(entry) || rereads.wasCurrent(entry)));
    }
  }

  /** Drops the objects that a delete was worked out to meet, once it has run. */
  void removeEvaluated() {
    if (evaluation != null) {
      evaluation.rows().keySet().forEach(objects::remove);
    }
  }

  /** Takes a row that {@link #tree} returned. */
  void follow(@Nullable Object[] returned) {
    follow(returned, unused -> false);
  }

  /** The same, but it reads the row again if a later write can have changed that class's rows. */
  void follow(@Nullable Object[] returned, Predicate<TableModel> overtaken) {
    int offset = write.outputs().size();
    if (reportsSkipped() && returned[offset + fetched.size()] == RowOutcome.SKIPPED) {
      return;
    }
    RowKey key = RowKey.of(write.target().refs(write.table().keyColumns()), returned, offset);
    wantDeletedKeys.forEach(each -> each.accept(key));
    if (!byConflictKey.isEmpty()) {
      moveTo(key, returned, offset);
    }
    Entry entry = objects.find(write.table(), key);
    if (entry != null && (write.deletes() || !entry.table.isA(write.table()))) {
      objects.remove(entry);
    } else if (entry != null && overtaken.test(entry.table)) {
      loader.read(
          List.of(entry),
          RowLock.LATEST,
          (same, row) -> {
            if (row != null) {
              follow(same, row);
            }
          });
    } else if (entry != null) {
      follow(entry, entry.partial(fetched, returned, offset));
    }
  }

  private void moveTo(RowKey key, @Nullable Object[] returned, int offset) {
    @Nullable Object[] values =
        conflictKey.stream().map(column -> returned[offset + fetched.indexOf(column)]).toArray();
    Entry entry = byConflictKey.get(RowKey.of(write.target().refs(conflictKey), values, 0));
    if (entry != null && entry.hasRow() && !key.equals(entry.key)) {
      objects.remove(entry);
      objects.put(entry, Entry.State.STORED, key);
    }
  }

  private void follow(Entry entry, @Nullable Object[] row) {
    Effect own = Objects.requireNonNull(effect);
    long ahead = entry.versionAhead(row);
    // An upsert gives a lower version if it has inserted a row in the place of a deleted one.
    boolean current =
        ahead == 0
            || (ahead == 1 && own.raisesVersion())
            || (ahead < 0 && write instanceof InsertTree)
            || rereads.wasCurrent(entry);
    entry.follow(current ? row : entry.only(own::mayChange, row), current);
    objects.noteLatest(entry);
    if (!entry.table.equals(write.table())
        && (write instanceof BulkTree
            || entry.table.columns().stream().anyMatch(ColumnModel::serverOnUpdate))) {
      // A subclass's own columns were not fetched, and an entity or the server may have set them.
      rereads.note(List.of(entry), own);
    }
  }
}
