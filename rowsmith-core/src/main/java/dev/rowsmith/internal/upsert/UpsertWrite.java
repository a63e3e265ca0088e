package dev.rowsmith.internal.upsert;

import dev.rowsmith.error.MappingException;
import dev.rowsmith.internal.bulk.BulkContext;
import dev.rowsmith.internal.bulk.BulkWrite;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.Completer;
import dev.rowsmith.internal.bulk.Delivery;
import dev.rowsmith.internal.bulk.Groups;
import dev.rowsmith.internal.bulk.InOrder;
import dev.rowsmith.internal.bulk.Page;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.Runs;
import dev.rowsmith.internal.bulk.WriteRoute;
import dev.rowsmith.internal.catalog.ChangeFacts;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Fault;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.RowDecoder;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.render.AssignmentOrder;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.InPlace;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.staged.AfterTriggers;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.ConflictClause;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.statement.RowOutcome;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An upsert of the user's rows. */
public final class UpsertWrite implements BulkWrite {
  private final InsertTree insert;
  private final Conflict conflict;
  private final BulkContext context;
  private final Syntax syntax;

  /** What the database is asked for: the outputs, without the outcome. */
  private final List<Node> asked;

  /**
   * Whether the database only calls it a duplicate, whichever key it is, and counts in a way of its
   * own.
   */
  private final boolean blunt;

  private final boolean marked;
  private final @Nullable AfterTriggers afterTriggers;
  private @Nullable ConflictKey key;
  private @Nullable KnownTable keyFoundIn;
  private @Nullable UpsertWrite inserting;

  public UpsertWrite(InsertTree insert, BulkContext context) {
    this.insert = insert;
    this.conflict = Objects.requireNonNull(insert.conflict());
    this.context = context;
    this.syntax = context.syntax();
    this.asked = insert.outputs().stream().filter(node -> !node.is(Op.OUTCOME)).toList();
    this.blunt = !syntax.has(Feature.CONFLICT_TARGET);
    boolean outcomes = asked.size() < insert.outputs().size();
    this.marked = blunt ? outcomes || maySkip() : outcomes && !conflict.skips();
    this.afterTriggers = conflict.skips() ? null : AfterTriggers.of(insert, asked, syntax);
    if (conflict.target().isSpecial()) {
      ConflictKey.requireSpecialIndexes(syntax);
    }
  }

  /** Whether its results are read after the statement, by the rows' keys. */
  private boolean readsBack() {
    return !insert.outputs().isEmpty() && !syntax.has(Feature.RETURNING);
  }

  /** What reads a returned row again, before the next is written; null if there is no need. */
  private @Nullable AfterTriggers rereading(ChangeFacts facts) {
    return afterTriggers != null && afterTriggers.mayChangeRows(facts) ? afterTriggers : null;
  }

  private boolean maySkip() {
    return conflict.skips() || conflict.where() != null;
  }

  @Override
  public InsertTree tree() {
    return insert;
  }

  @Override
  public Completer completer(Completer.Expressions expressions, Attempt attempt, boolean trial) {
    return new UpsertCompleter(insert, context.clock(), expressions, attempt, trial);
  }

  @Override
  public List<WriteRoute> routes() {
    return context.insertRoutes();
  }

  private ConflictKey key(KnownTable table, Link link, Attempt attempt) throws SQLException {
    if (key == null || !table.equals(keyFoundIn)) {
      keyFoundIn = table;
      try {
        key =
            ConflictKey.of(
                insert,
                table.changeFacts(link, context.tables().catalog()).keys(),
                syntax,
                attempt);
      } catch (MappingException e) {
        // The key may have been created since the facts were read.
        context.tables().forget(table.model());
        key =
            ConflictKey.of(
                insert,
                context.tables().catalog().readChangeFacts(link, table.model()).keys(),
                syntax,
                attempt);
      }
    }
    return key;
  }

  @Override
  public List<Run> runs(Page page, KnownTable table, Link link, Attempt attempt)
      throws SQLException {
    ConflictKey found = key(table, link, attempt);
    ChangeFacts facts = table.changeFacts(link, context.tables().catalog());
    boolean hiddenRepeats = Groups.mayHideRepeats(page, found.columns(), table.facts());
    String apart = apart(facts, found, hiddenRepeats);
    boolean wanted = !insert.outputs().isEmpty();
    List<ColumnModel> telling =
        found.columns().isEmpty() && wanted ? firstGivenKey(page) : found.columns();
    boolean distinct =
        apart == null
            && (!blunt || readsBack())
            && !telling.isEmpty()
            && (wanted || (!conflict.skips() && !syntax.has(Feature.REPEATS_IN_UPSERT)));
    AfterTriggers late = rereading(facts);
    // A trigger that cancels an update would leave its mark for the next row.
    boolean singly = inSteps(facts) || late != null || (facts.triggers() && !blunt && marked);
    boolean mayPass =
        apart == null && !hiddenRepeats && !singly && rowsAreIndependent(page, table, facts, found);
    boolean anyOrder = mayPass && insertsInAnyOrder(found);
    List<Page> groups =
        singly
            ? page.split(1, Long.MAX_VALUE)
            : Groups.of(
                page,
                insert.table(),
                new Groups.Needs(telling, distinct, anyOrder, syntax.has(Feature.ROW_LOCKS)));
    // With fresh facts and only one key, no other can be met.
    ConflictKey named =
        blunt && found.alone() && page.size() > 1
            ? new ConflictKey(Conflict.Target.ANY, found.columns(), true)
            : found;
    List<Rounds.Group> planned =
        groups.stream().map(rows -> new Rounds.Group(rows, false)).toList();
    if (groups.size() > 2 && mayPass && !anyOrder && updatesInAnyOrder(page, facts, found)) {
      List<Rounds.Group> rounds = Rounds.of(page, insert.table(), found.columns());
      planned = rounds.size() < planned.size() ? rounds : planned;
    }
    List<Run> runs = new ArrayList<>();
    for (Rounds.Group group : planned) {
      UpsertWrite write = group.onlyInserts() ? inserting() : this;
      runs.addAll(write.runsOfGroup(group.rows(), table, named, telling, apart, late, attempt));
    }
    return runs;
  }

  private List<Run> runsOfGroup(
      Page group,
      KnownTable table,
      ConflictKey named,
      List<ColumnModel> telling,
      @Nullable String apart,
      @Nullable AfterTriggers late,
      Attempt attempt) {
    List<Node> returned =
        marked
            ? Lists.concat(asked, syntax.upserts().marks())
            : asked.isEmpty() && !insert.outputs().isEmpty() ? List.of(Nodes.ONE) : asked;
    if (late != null) {
      returned = Lists.concat(returned, late.key());
    }
    MergeShape shape =
        (MergeShape) Objects.requireNonNull(group.rows().get(0)[insert.table().columns().size()]);
    ConflictClause clause =
        shape.clause(
            insert,
            named,
            set -> table.fitted(set, attempt),
            marked ? ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE) : null);
    return Runs.of(insert, table, group, returned, attempt).stream()
        .map(run -> run.upserting(new Run.Upserting(clause, telling, blunt), apart))
        .toList();
  }

  /** The upsert that only inserts this one's new rows, and tells which those were. */
  private UpsertWrite inserting() {
    if (inserting == null) {
      inserting =
          new UpsertWrite(
              insert
                  .with(Conflict.of(conflict.target(), null))
                  .returning(Lists.append(asked, Conflict.OUTCOME)),
              context);
    }
    return inserting;
  }

  @Override
  public boolean takesOneStatement(Run run, Link link) throws SQLException {
    ChangeFacts facts = run.table().changeFacts(link, context.tables().catalog());
    return !inSteps(facts) && rereading(facts) == null;
  }

  @Override
  public boolean mindsTriggers(Run run, WriteRoute route) {
    return maySkip() || !run.page().isInInputOrder();
  }

  /** Whether the database's own statement would not do, so that each row is looked up. */
  private boolean inSteps(ChangeFacts facts) {
    // To skip a row, a blunt database updates it to what it is, which would fire the triggers.
    return (blunt && facts.triggers() && maySkip())
        || !syntax.upserts().canWrite(conflict.nodes())
        || (!syntax.has(Feature.WRITES_READ_TARGET) && readsWhatItWrites())
        || (readsBack() && setsAny(Objects.requireNonNull(key).columns()));
  }

  private boolean readsWhatItWrites() {
    return AssignmentOrder.of(conflict.assignments()) == null
        || InPlace.queries(conflict.nodes(), insert.table(), List.of(insert.target()));
  }

  private boolean setsAny(List<ColumnModel> columns) {
    return conflict.assignments().stream().anyMatch(set -> columns.contains(set.column().column()));
  }

  /** Why each row needs a statement of its own; null if it does not. */
  private @Nullable String apart(ChangeFacts facts, ConflictKey found, boolean hiddenRepeats) {
    if (facts.lateTriggers() && !conflict.skips()) {
      return "an update trigger fires when a statement starts or ends, and would see other rows than it does one by one";
    }
    if (conflict.nodes().stream().anyMatch(node -> Nodes.queries(node, insert.table()))) {
      return "the update may read the table, and would not see the rows before it";
    }
    if (conflict.nodes().stream().anyMatch(Nodes::hasQuery)
        && (facts.triggers() || Objects.requireNonNull(keyFoundIn).facts().altersRows() != null)) {
      return "the update has a sub-query, and would not see what triggers did for the rows before it";
    }
    if (conflict.skips() || insert.outputs().isEmpty()) {
      return null;
    }
    if (found.columns().isEmpty() || (hiddenRepeats && !blunt)) {
      return "a stored row need not have the key of the row that met it, so returned rows could not be matched to the input";
    }
    return setsAny(found.columns())
        ? "the update may change the key by which returned rows are matched to the input"
        : null;
  }

  /** Whether rows with different keys can affect each other only through the table's other keys. */
  private boolean rowsAreIndependent(
      Page page, KnownTable table, ChangeFacts facts, ConflictKey found) {
    return !found.columns().isEmpty()
        && !found.target().isSpecial()
        && !page.hasSql()
        && !facts.triggers()
        && !facts.refersToItself()
        && table.facts().altersRows() == null
        && table.facts().needsRowByRow() == null
        && !setsAny(found.columns())
        && gives(page, found.columns());
  }

  /** Whether there is no other key, nor any number that counts the new rows. */
  private boolean insertsInAnyOrder(ConflictKey found) {
    return found.alone()
        && insert.table().columns().stream()
            .filter(ColumnModel::isIdentity)
            .allMatch(column -> found.columns().equals(List.of(column)));
  }

  /** Whether no update can free or take a value of another key, or move an identity's counter. */
  private boolean updatesInAnyOrder(Page page, ChangeFacts facts, ConflictKey found) {
    List<ColumnModel> columns = insert.table().columns();
    Set<ColumnModel> changed = new HashSet<>();
    conflict.assignments().forEach(set -> changed.add(set.column().column()));
    Object last = null;
    for (@Nullable Object[] row : page.rows()) {
      if (row[columns.size()] instanceof MergeShape shape && !shape.equals(last)) {
        changed.addAll(shape.merged());
        last = shape;
      }
    }
    changed.removeAll(found.columns());
    List<ColumnModel> steady =
        columns.stream()
            .filter(
                column ->
                    !changed.contains(column) && !column.isComputed() && !column.isRefreshed())
            .toList();
    return facts.keys().stream()
            .allMatch(other -> other.is(steady.stream().filter(other::has).toList()))
        && columns.stream()
            .filter(column -> column.isIdentity() && !found.columns().contains(column))
            .allMatch(
                column -> page.rows().stream().allMatch(row -> row[column.index()] == Cell.UNSET));
  }

  private List<ColumnModel> firstGivenKey(Page page) {
    return insert.table().keys().stream()
        .map(KeyModel::columns)
        .filter(columns -> gives(page, columns))
        .findFirst()
        .orElse(List.of());
  }

  private static boolean gives(Page page, List<ColumnModel> columns) {
    for (ColumnModel column : columns) {
      for (@Nullable Object[] row : page.rows()) {
        if (row[column.index()] == null || row[column.index()] == Cell.UNSET) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public long send(Page page, List<Run> runs, Delivery delivery) throws SQLException {
    KnownTable table = runs.get(0).table();
    ChangeFacts facts = table.changeFacts(delivery.link(), context.tables().catalog());
    boolean inSteps = inSteps(facts);
    InOrder results = new InOrder();
    long count = 0;
    Set<Long> inserted = new HashSet<>();
    for (Run planned : runs) {
      if (!conflict.skips()
          && Objects.requireNonNull(planned.upserting()).clause().assignments().isEmpty()) {
        count += insertNew(planned, delivery, results, inserted);
        continue;
      }
      Run run = without(inserted, planned);
      if (run.size() == 0) {
        continue;
      }
      boolean named = blunt && run.size() == 1 && !Objects.requireNonNull(key).columns().isEmpty();
      if (inSteps) {
        count += lookUp(run, delivery, results);
        continue;
      }
      try {
        count += sendWhole(run, rereading(facts), delivery, results);
      } catch (SQLException e) {
        Fault.Type fault = delivery.link().wire().classify(e).type();
        // The row met another key first, or its foreign keys were checked though it may not be
        // inserted.
        if (!named || (fault != Fault.Type.TOO_MANY_ROWS && fault != Fault.Type.FOREIGN_KEY)) {
          throw e;
        }
        count += lookUp(run, delivery, results);
      }
    }
    results.deliverTo(delivery);
    return count;
  }

  /** Sends a run of {@link #inserting}, and notes the positions of the rows that were new. */
  private long insertNew(Run run, Delivery delivery, InOrder results, Set<Long> inserted)
      throws SQLException {
    delivery.send(run);
    List<@Nullable Object[]> rows = delivery.take();
    long count = 0;
    for (int r = 0; r < rows.size(); r++) {
      if (inserting().outcome(run, rows.get(r)) == RowOutcome.INSERTED) {
        inserted.add(run.page().position(r));
        count += report(run.page().position(r), RowOutcome.INSERTED, rows.get(r), results);
      }
    }
    return count;
  }

  private static Run without(Set<Long> positions, Run run) {
    Page page = run.page();
    return positions.isEmpty()
        ? run
        : run.of(
            page.pick(
                IntStream.range(0, page.size())
                    .filter(r -> !positions.contains(page.position(r)))
                    .toArray()));
  }

  private long sendWhole(Run run, @Nullable AfterTriggers late, Delivery delivery, InOrder results)
      throws SQLException {
    long reported = delivery.send(run);
    if (run.returned().isEmpty()) {
      return blunt ? run.size() : reported;
    }
    List<@Nullable Object[]> rows = delivery.take();
    if (late != null) {
      late.readAgain(
          rows.stream().filter(row -> row != Delivery.SKIPPED).toList(),
          run.returned().size() - late.key().size(),
          delivery.atomic(),
          delivery.attempt());
    }
    long count = 0;
    for (int r = 0; r < rows.size(); r++) {
      count += report(run.page().position(r), outcome(run, rows.get(r)), rows.get(r), results);
    }
    return count;
  }

  private RowOutcome outcome(Run run, @Nullable Object[] row) {
    if (row == Delivery.SKIPPED) {
      return RowOutcome.SKIPPED;
    }
    if (!marked) {
      return RowOutcome.INSERTED;
    }
    String mark = String.valueOf(Objects.requireNonNull(run.upserting()).clause().mark());
    Object found = row[asked.size()];
    return ("-" + mark).equals(found)
        ? RowOutcome.SKIPPED
        : mark.equals(found) ? RowOutcome.UPDATED : RowOutcome.INSERTED;
  }

  private long lookUp(Run run, Delivery delivery, InOrder results) throws SQLException {
    LookUp.Done done =
        new LookUp(run, Objects.requireNonNull(key).columns(), asked, delivery).write();
    return report(run.page().first(), done.outcome(), done.values(), results);
  }

  /** Lays a row's values out as the outputs are, and returns what it adds to the count. */
  private int report(
      long position, RowOutcome outcome, @Nullable Object[] values, InOrder results) {
    boolean skipped = outcome == RowOutcome.SKIPPED;
    if (!insert.outputs().isEmpty() && (!skipped || conflict.reportsSkipped())) {
      @Nullable Object[] row = new Object[insert.outputs().size()];
      for (int i = 0, next = 0; i < row.length; i++) {
        row[i] =
            insert.outputs().get(i).is(Op.OUTCOME)
                ? outcome.name()
                : skipped ? RowDecoder.ABSENT : values[next++];
      }
      results.put(position, row);
    }
    return skipped ? 0 : 1;
  }
}
