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
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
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
    List<Page> groups =
        singly
            ? page.split(1, Long.MAX_VALUE)
            : Groups.of(
                page,
                insert.table(),
                new Groups.Needs(
                    telling,
                    distinct,
                    apart == null && !hiddenRepeats && inAnyOrder(page, table, facts, found),
                    syntax.has(Feature.ROW_LOCKS)));
    List<Node> returned =
        marked
            ? Lists.concat(asked, syntax.upserts().marks())
            : asked.isEmpty() && wanted ? List.of(Nodes.ONE) : asked;
    if (late != null) {
      returned = Lists.concat(returned, late.key());
    }
    List<Run> runs = new ArrayList<>();
    for (Page group : groups) {
      MergeShape shape =
          (MergeShape) Objects.requireNonNull(group.rows().get(0)[insert.table().columns().size()]);
      // With fresh facts and only one key, no other can be met.
      ConflictKey named =
          blunt && found.alone() && page.size() > 1
              ? new ConflictKey(Conflict.Target.ANY, found.columns(), true)
              : found;
      ConflictClause clause =
          shape.clause(
              insert,
              named,
              set -> table.fitted(set, attempt),
              marked ? ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE) : null);
      for (Run run : Runs.of(insert, table, group, returned, attempt)) {
        runs.add(run.upserting(new Run.Upserting(clause, telling, blunt), apart));
      }
    }
    return runs;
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

  /** Whether nothing can tell in which order rows with different keys were written. */
  private boolean inAnyOrder(Page page, KnownTable table, ChangeFacts facts, ConflictKey found) {
    return found.alone()
        && !page.hasSql()
        && !facts.triggers()
        && !facts.refersToItself()
        && table.facts().altersRows() == null
        && table.facts().needsRowByRow() == null
        && !setsAny(found.columns())
        && insert.table().columns().stream()
            .filter(ColumnModel::isIdentity)
            .allMatch(column -> found.columns().equals(List.of(column)))
        && gives(page, found.columns());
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
    for (Run run : runs) {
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

  private long sendWhole(Run run, @Nullable AfterTriggers late, Delivery delivery, InOrder results)
      throws SQLException {
    long reported = delivery.send(run);
    if (run.returned().isEmpty()) {
      return blunt ? run.size() : reported;
    }
    String mark = String.valueOf(Objects.requireNonNull(run.upserting()).clause().mark());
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
      @Nullable Object[] row = rows.get(r);
      Object found = marked && row != Delivery.SKIPPED ? row[asked.size()] : null;
      RowOutcome outcome =
          row == Delivery.SKIPPED || ("-" + mark).equals(found)
              ? RowOutcome.SKIPPED
              : mark.equals(found) ? RowOutcome.UPDATED : RowOutcome.INSERTED;
      count += report(run.page().position(r), outcome, row, results);
    }
    return count;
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
