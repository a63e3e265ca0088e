package dev.rowsmith.internal.keyed;

import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.StaleVersionException;
import dev.rowsmith.internal.bulk.BulkContext;
import dev.rowsmith.internal.bulk.BulkWrite;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.Completer;
import dev.rowsmith.internal.bulk.DefaultValues;
import dev.rowsmith.internal.bulk.Delivery;
import dev.rowsmith.internal.bulk.Groups;
import dev.rowsmith.internal.bulk.InOrder;
import dev.rowsmith.internal.bulk.Page;
import dev.rowsmith.internal.bulk.Pipeline;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.Unsure;
import dev.rowsmith.internal.bulk.WriteRoute;
import dev.rowsmith.internal.catalog.ChangeFacts;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.render.AssignmentOrder;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An update or a delete by key. Where every row must match, the count shows whether it did.
 * Otherwise the stored rows are locked and looked at first.
 */
public final class KeyedWrite implements BulkWrite {
  private static final List<WriteRoute> DELETE_ROUTES =
      Lists.concat(List.of(new ListRoute()), RowByRowRoute.BOTH);

  private final KeyedTree tree;
  private final BulkContext context;
  private final @Nullable ColumnModel version;

  public KeyedWrite(KeyedTree tree, BulkContext context) {
    this.tree = tree;
    this.context = context;
    this.version = tree.table().version();
    if (tree.nodes().stream().anyMatch(node -> node.has(Trait.WRITE))) {
      throw Pipeline.noWritingCte(context.syntax());
    }
  }

  /** The statement for a typical row, for people to read. */
  public static WriteTree sample(KeyedTree tree, Attempt attempt) {
    Completer completer =
        new ChangeCompleter(
            tree,
            Clock.systemUTC(),
            (column, node) -> new Cell.Sql(node, Rendered.of("")),
            attempt,
            /* trial= */ true);
    RowInput input = tree.inputs().toList().get(0);
    completer.expect(input.format());
    Object first =
        input.items() instanceof Items.Listed listed && !listed.list().isEmpty()
            ? listed.list().get(0)
            : null;
    @Nullable Object[] row = first == null ? completer.typicalRow() : completer.complete(first, 0);
    Run run =
        Run.of(
            tree,
            KnownTable.asMapped(tree.table()),
            new Page(Collections.singletonList(row), 0, null, 0, true, false),
            List.of(),
            attempt);
    WriteTree one =
        new Change(run, attempt)
            .statement(slot -> Cell.node(row[slot.index()], slot.fit()))
            .returning(tree.outputs());
    Node where = tree.filter().where();
    return one instanceof UpdateTree update
        ? update.with(update.selection().and(where))
        : ((DeleteTree) one).with(((DeleteTree) one).selection().and(where));
  }

  @Override
  public KeyedTree tree() {
    return tree;
  }

  @Override
  public Completer completer(Completer.Expressions expressions, Attempt attempt, boolean trial) {
    return new ChangeCompleter(tree, context.clock(), expressions, attempt, trial);
  }

  /** Rows that are at hand must all have their keys before any stored row is locked. */
  @Override
  public void checkFrom(long position, Attempt attempt) {
    RowInput input = tree.inputs().toList().get(0);
    if (input.items() instanceof Items.Listed listed) {
      ChangeCompleter checker =
          new ChangeCompleter(
              tree, context.clock(), (column, node) -> node, attempt, /* trial= */ true);
      checker.expect(input.format());
      checker.checkKeys(listed.list(), (int) position);
    }
  }

  @Override
  public List<WriteRoute> routes() {
    return tree.deletes() ? DELETE_ROUTES : context.updateRoutes();
  }

  @Override
  public List<Run> runs(Page page, KnownTable table, Link link, Attempt attempt)
      throws SQLException {
    if (page.size() == 1) {
      return List.of(Run.of(tree, table, page, List.of(), attempt));
    }
    String apart = apart(page, table, table.changeFacts(link, context.tables().catalog()));
    boolean looks = looksFirst(page, table, link);
    boolean anyOrder = apart == null && !mayHideRepeats(page, table);
    // A look at several rows would not see what writing the first does to the others.
    boolean reachesOtherRows = tree.deletes() || apart != null;
    boolean singly =
        looks
            && (readsOwnTable()
                || (tree.deletes() && apart != null)
                || (reachesOtherRows && expressions().anyMatch(Nodes::hasQuery)));
    List<Run> runs = new ArrayList<>();
    for (Page group :
        singly
            ? page.split(1, Long.MAX_VALUE)
            : Groups.of(
                page,
                tree.table(),
                new Groups.Needs(
                    tree.key(), true, anyOrder, context.syntax().has(Feature.ROW_LOCKS)))) {
      runs.add(Run.of(tree, table, group, List.of(), attempt).apart(apart));
    }
    return runs;
  }

  @Override
  public boolean takesOneStatement(Run run, Link link) throws SQLException {
    return !looksFirst(run.page(), run.table(), link) && !Change.isIdle(run);
  }

  /** A trigger may give a row the key of a later one that is missing. */
  @Override
  public boolean mindsTriggers(Run run, WriteRoute route) {
    return !route.keepsInputOrder() || tree.filter().allowsMissing();
  }

  private boolean readsOwnTable() {
    return expressions().anyMatch(node -> Nodes.queries(node, tree.table()));
  }

  private Stream<Node> expressions() {
    return Stream.concat(tree.nodes().stream(), Stream.ofNullable(tree.target().restriction()));
  }

  /** Why the rows must be written in input order; null if nothing could tell. */
  private @Nullable String apart(Page page, KnownTable table, ChangeFacts facts) {
    if (facts.triggers()) {
      return "a trigger or a rule would see the rows in another order";
    }
    if (readsOwnTable() || page.hasSql()) {
      return "an expression may read the table, and would not see the rows before it";
    }
    if (tree.deletes()) {
      return facts.refersToItself()
          ? "the table refers to itself, so the order of the rows matters"
          : null;
    }
    if (!context.syntax().has(Feature.WRITES_READ_TARGET) && readsOtherColumns()) {
      return "an expression reads another column, and a join makes its assignments in no order";
    }
    List<ChangeFacts.UniqueKey> others =
        facts.keys().stream().filter(key -> !key.is(tree.key())).toList();
    BitSet set = new BitSet();
    for (int r = 0; !others.isEmpty() && r < page.size(); r++) {
      set.or((BitSet) Objects.requireNonNull(page.rows().get(r)[table.model().columns().size()]));
    }
    for (ColumnModel column : table.model().columns()) {
      boolean changes =
          set.get(column.index())
              || column.isComputed()
              || column.isRefreshed()
              || Assignment.valueOf(tree.fixed(), tree.target().ref(column)) != null;
      if (changes && others.stream().anyMatch(key -> !key.plain() || key.has(column))) {
        return column.attribute()
            + " may be part of a unique key, so one row may make room for the next";
      }
    }
    return null;
  }

  private boolean readsOtherColumns() {
    List<Node.ColumnRef> columns = tree.table().columns().stream().map(tree.target()::ref).toList();
    List<Assignment> common = new ArrayList<>(tree.fixed());
    for (Node.ColumnRef ref : columns) {
      if (ref.column().onUpdate() instanceof ValueSource.Expression) {
        common.add(new Assignment(ref, DefaultValues.computedOnUpdate(ref)));
      }
    }
    return columns.stream().anyMatch(ref -> AssignmentOrder.isRead(ref, common));
  }

  private boolean mayHideRepeats(Page page, KnownTable table) {
    return Groups.mayHideRepeats(page, tree.key(), table.facts());
  }

  private boolean looksFirst(Page page, KnownTable table, Link link) throws SQLException {
    KeyedTree.Filter filter = tree.filter();
    return !tree.outputs().isEmpty()
        || tree.target().restriction() != null
        || filter.where() != null
        || (filter.allowsMissing() && (version != null || mayHideRepeats(page, table)))
        || !countsAreTrue(table, link);
  }

  private static boolean countsAreTrue(KnownTable table, Link link) throws SQLException {
    return !table.facts().hidesCount() && link.wire().countsMatchedRows(link.connection());
  }

  @Override
  public long send(Page page, List<Run> runs, Delivery delivery) throws SQLException {
    KnownTable table = runs.get(0).table();
    boolean looks = looksFirst(page, table, delivery.link());
    InOrder results = new InOrder();
    long count = 0;
    for (Run run : runs) {
      boolean idle = Change.isIdle(run);
      count +=
          looks || idle
              ? sendAfterLooking(run, idle, delivery, results)
              : sendAtOnce(run, delivery);
    }
    results.deliverTo(delivery);
    return count;
  }

  private long sendAtOnce(Run run, Delivery delivery) throws SQLException {
    long count = delivery.send(run);
    if (count == run.size() || (count < run.size() && tree.filter().allowsMissing())) {
      return count;
    }
    if (run.size() > 1) {
      throw new Unsure();
    }
    if (count > 1) {
      throw StoredRows.notUnique(run, count, delivery);
    }
    // If the row is there after all, a trigger left it as it was.
    return matching(run, StoredRows.of(run, checks(), delivery), delivery).length;
  }

  private long sendAfterLooking(Run run, boolean idle, Delivery delivery, InOrder results)
      throws SQLException {
    boolean before = tree.deletes() || idle;
    List<Node> checks = checks();
    List<Node> outputs = tree.outputs();
    List<@Nullable Object @Nullable []> stored =
        StoredRows.of(run, before ? Lists.concat(checks, outputs) : checks, delivery);
    int[] matched = matching(run, stored, delivery);
    if (matched.length == 0) {
      return 0;
    }
    Run chosen = run.of(run.page().pick(matched));
    if (!idle
        && delivery.send(chosen) != matched.length
        && matched.length > 1
        && countsAreTrue(run.table(), delivery.link())) {
      throw new Unsure();
    }
    List<@Nullable Object @Nullable []> after =
        before || outputs.isEmpty() ? stored : StoredRows.of(chosen, outputs, delivery);
    for (int i = 0; !outputs.isEmpty() && i < matched.length; i++) {
      @Nullable Object[] row = after.get(before ? matched[i] : i);
      if (row == null) {
        throw delivery
            .attempt()
            .badRow(
                NotFoundException::new,
                chosen.page().position(i),
                "no longer has its key, because a trigger changed or deleted it. Update it without returning");
      }
      int from = before ? checks.size() : 0;
      results.put(chosen.page().position(i), Arrays.copyOfRange(row, from, from + outputs.size()));
    }
    return matched.length;
  }

  /**
   * What is read of a stored row to judge it: the condition, whether the statement can see it, and
   * the version if there is one.
   */
  private List<Node> checks() {
    Node condition = Nodes.orTrue(tree.filter().where());
    Node visible = Nodes.orTrue(tree.target().restriction());
    return version == null
        ? List.of(condition, visible)
        : List.of(condition, visible, tree.target().ref(version));
  }

  /** The rows of the run that are to be written. It throws for one that is missing or stale. */
  private int[] matching(Run run, List<@Nullable Object @Nullable []> stored, Delivery delivery) {
    IntStream.Builder matched = IntStream.builder();
    for (int r = 0; r < run.size(); r++) {
      @Nullable Object[] row = stored.get(r);
      @Nullable Object[] found = row != null && Boolean.TRUE.equals(row[1]) ? row : null;
      boolean wanted = found != null && Boolean.TRUE.equals(found[0]);
      boolean missing = found == null && !tree.filter().allowsMissing();
      boolean stale =
          found != null
              && wanted
              && version != null
              && !Objects.equals(
                  Cell.comparable(found[2]),
                  Cell.comparable(run.page().rows().get(r)[version.index()]));
      if ((missing || stale) && run.size() > 1) {
        // An earlier row may fail first.
        throw new Unsure();
      }
      if (missing) {
        throw delivery
            .attempt()
            .badRow(
                NotFoundException::new,
                run.page().first(),
                "has a key that matches no row. To pass over such rows, add allowMissing()");
      }
      if (stale) {
        throw delivery
            .attempt()
            .badCell(
                StaleVersionException::new,
                run.page().first(),
                Objects.requireNonNull(version),
                "is not the stored row's, which has been changed since it was read",
                null);
      }
      if (wanted) {
        matched.add(r);
      }
    }
    return matched.build().toArray();
  }
}
