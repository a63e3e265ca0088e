package dev.rowsmith.internal.inherit;

import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.ScopeViolationException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.bulk.PageDone;
import dev.rowsmith.internal.bulk.Rejects;
import dev.rowsmith.internal.bulk.Unsure;
import dev.rowsmith.internal.exec.Portion;
import dev.rowsmith.internal.exec.Steps;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.staged.DeleteOrder;
import dev.rowsmith.internal.staged.ReturnedSubqueries;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.ScopeCheck;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.Progress;
import dev.rowsmith.statement.Route;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A write to a family that one statement on one table cannot do: it spans several tables, or its
 * entities may be of several classes.
 *
 * <p>Rows are written in {@linkplain FamilyRuns runs}, table by table. A run that fails is undone
 * and written again in halves, down to single rows. So the result, or the first bad row, is that of
 * writing them one by one, even under a constraint that the mapping does not know.
 */
public final class FamilyWrite {
  private final WriteTree write;
  private final @Nullable ScopeCheck check;
  private final Steps steps;
  private final Attempt attempt;
  private final FamilyReads reads;
  private final FamilyChanges changes;
  private final Consumer<@Nullable Object[]> sink;
  private final @Nullable ReturnedSubqueries subqueries;
  private Route lastRoute = Route.SINGLE_ROW;

  /** The count of some rows, and the values that they return. */
  private record Written(long count, List<@Nullable Object[]> returned) {}

  /** The sink takes the Java values of what is returned. */
  public FamilyWrite(
      WriteTree given, @Nullable ScopeCheck check, Steps steps, Consumer<@Nullable Object[]> sink) {
    this.write = check == null ? given : check.checking();
    this.check = check;
    this.steps = steps;
    this.attempt = steps.attempt();
    this.reads = new FamilyReads(write, steps);
    this.changes = new FamilyChanges(write.table(), steps);
    this.sink = given.outputs().isEmpty() ? row -> {} : sink;
    this.subqueries =
        !write.deletes() && write.outputs().stream().anyMatch(reads::isAffected)
            ? ReturnedSubqueries.of(write)
            : null;
  }

  public long run() {
    if (!(write instanceof BulkTree bulk)) {
      return deliver(byCondition());
    }
    if (bulk.options().tolerance() != null) {
      throw attempt.refusal(
          UnsupportedFeatureException::new,
          "rows that span several tables or classes cannot have rejects. Leave out onReject(...)");
    }
    Consumer<? super Progress> listener = bulk.options().listener();
    BulkOptions options =
        listener == null
            ? bulk.options()
            : bulk.options().withListener(progress -> lastRoute = progress.route());
    FamilyInsert insert =
        bulk instanceof InsertTree tree ? new FamilyInsert(tree.with(options), steps) : null;
    FamilyByKey byKey =
        bulk instanceof KeyedTree keyed ? new FamilyByKey(keyed, reads, attempt) : null;
    Function<List<FamilyRow>, Written> writer =
        rows ->
            insert != null
                ? insert(insert, rows)
                : change(Objects.requireNonNull(byKey).matching(rows), options);
    AtomicLong count = new AtomicLong();
    Portion.forEach(
        bulk,
        portion -> {
          List<FamilyRow> rows = FamilyRow.read(write.table(), portion, attempt);
          for (FamilyRow row : rows) {
            if (insert != null) {
              insert.complete(row, portion.format());
            } else {
              Objects.requireNonNull(byKey).complete(row, portion.format());
            }
          }
          FamilyRuns.of(bulk, rows, reads::isAffected)
              .forEach(run -> count.addAndGet(asIfOneByOne(run, writer)));
          if (listener != null) {
            listener.accept(new PageDone(portion.first() + rows.size(), lastRoute));
          }
        });
    return count.get();
  }

  private long asIfOneByOne(List<FamilyRow> rows, Function<List<FamilyRow>, Written> writer) {
    if (rows.size() == 1) {
      return deliver(writer.apply(rows));
    }
    List<Written> done = new ArrayList<>(1);
    try {
      steps.tryOut(() -> done.add(writer.apply(rows.stream().map(FamilyRow::copy).toList())));
    } catch (Unsure | RowsmithException e) {
      if (e instanceof RowsmithException failure && !Rejects.isAboutARow(failure)) {
        throw e;
      }
      int half = rows.size() / 2;
      return asIfOneByOne(rows.subList(0, half), writer)
          + asIfOneByOne(rows.subList(half, rows.size()), writer);
    }
    return deliver(done.get(0));
  }

  private long deliver(Written written) {
    written.returned.forEach(sink);
    return written.count;
  }

  /**
   * Writes some rows for some outputs, so that returned sub-queries see the tables as they were.
   */
  private Written returning(
      List<FamilyRow> rows, BiFunction<List<FamilyRow>, List<Node>, Written> writer) {
    if (subqueries == null) {
      return checked(rows, writer.apply(rows, write.outputs()));
    }
    AtomicLong count = new AtomicLong();
    List<@Nullable Object[]> returned =
        subqueries.around(
            undone -> {
              List<FamilyRow> again = rows.stream().map(FamilyRow::copy).toList();
              for (int r = 0; r < undone.size(); r++) {
                keepGeneratedValues(again.get(r), undone.get(r), subqueries);
              }
              Written written = writer.apply(again, subqueries.returnedInstead());
              count.set(written.count);
              return written.returned;
            },
            null,
            steps);
    return checked(rows, new Written(count.get(), returned));
  }

  /**
   * Where the rows are several, the failure has them written again in parts, which names the row.
   */
  private Written checked(List<FamilyRow> rows, Written written) {
    if (check != null && written.returned.stream().anyMatch(check::fails)) {
      throw write instanceof BulkTree
          ? attempt.badRow(ScopeViolationException::new, rows.get(0).position(), ScopeCheck.LEAVES)
          : attempt.refusal(ScopeViolationException::new, "a row " + ScopeCheck.LEAVES);
    }
    return written;
  }

  /** Gives a row the key, defaults and stamps that it got at first, or it would get others. */
  private void keepGeneratedValues(
      FamilyRow row, @Nullable Object[] first, ReturnedSubqueries used) {
    for (ColumnModel column : used.columns()) {
      boolean generated =
          write instanceof InsertTree
              ? used.isNew(first) && !column.isComputed()
              : column.onUpdate() != null && !column.isVersion();
      if (generated && !write.table().derives(column)) {
        row.cells()[row.member().columnNamed(column.name()).orElseThrow().index()] =
            used.value(first, column);
      }
    }
  }

  private Written insert(FamilyInsert insert, List<FamilyRow> given) {
    given.forEach(row -> row.evaluateQueries(reads::isAffected, insert::evaluate));
    return returning(
        given,
        (rows, outputs) -> {
          Set<FamilyRow> skipped = insert.write(rows);
          return new Written(rows.size() - skipped.size(), reads.returned(outputs, rows, skipped));
        });
  }

  private Written change(List<FamilyRow> given, BulkOptions options) {
    if (write.deletes()) {
      return delete(List.of(given), options);
    }
    return returning(
        given,
        (rows, outputs) -> {
          changes.update(rows, options);
          return new Written(rows.size(), reads.returned(outputs, rows, Set.of()));
        });
  }

  private Written delete(List<List<FamilyRow>> levels, BulkOptions options) {
    List<FamilyRow> rows = levels.stream().flatMap(List::stream).toList();
    Written written = new Written(rows.size(), reads.returned(write.outputs(), rows, Set.of()));
    levels.forEach(level -> changes.delete(level, options));
    return written;
  }

  /**
   * Locks the rows and works out their new values, all from the old ones, and then writes them by
   * key.
   */
  private Written byCondition() {
    TableModel table = write.table();
    List<Assignment> assignments = assignmentsByKey();
    List<Assignment> computed = assignments.stream().filter(Assignment::isComputed).toList();
    DeleteOrder order = DeleteOrder.of(write);
    SelectTree select =
        Matching.of(write)
            .select(
                Lists.concat(computed.stream().map(Assignment::value).toList(), order.columns()));
    List<List<FamilyRow>> levels = new ArrayList<>();
    Set<RowKey> seen = new HashSet<>();
    for (List<@Nullable Object[]> level :
        order.childrenFirst(steps.rows(select.with(RowLock.UPDATE)), computed.size())) {
      List<FamilyRow> rows = new ArrayList<>();
      for (@Nullable Object[] values : level) {
        FamilyRow row = new FamilyRow(table, FamilyRow.blank(table), seen.size());
        for (Assignment set : assignments) {
          row.cells()[set.column().column().index()] =
              set.isComputed() ? values[computed.indexOf(set)] : Terms.plain(set.value());
        }
        if (!seen.add(row.key())) {
          throw attempt.refusal(
              TooManyRowsException::new, "a row had several partners to take its values from");
        }
        rows.add(row);
      }
      levels.add(rows);
    }
    return write.deletes()
        ? delete(levels, BulkOptions.DEFAULT)
        : change(levels.get(0), BulkOptions.DEFAULT);
  }

  /**
   * What the write sets, and the key and the version set to themselves, by which a row is found.
   */
  private List<Assignment> assignmentsByKey() {
    Source target = write.target();
    TableModel table = write.table();
    List<ColumnModel> finding =
        table.version() == null
            ? table.keyColumns()
            : Lists.append(table.keyColumns(), table.version());
    List<Assignment> assignments =
        new ArrayList<>(write instanceof UpdateTree update ? update.assignments() : List.of());
    if (assignments.stream()
        .anyMatch(
            set ->
                finding.contains(set.column().column()) || !set.column().source().equals(target))) {
      throw attempt.refusal(
          UnsupportedFeatureException::new,
          "an update that spans several tables cannot set their shared key, their version or a joined table. Delete the entity and insert it again");
    }
    finding.forEach(
        column -> assignments.add(new Assignment(target.ref(column), target.ref(column))));
    return assignments;
  }
}
