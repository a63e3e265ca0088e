package dev.rowsmith.internal.exec;

import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.bulk.InsertRows;
import dev.rowsmith.internal.bulk.Pipeline;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.inherit.FamilyWrite;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.jdbc.Scope;
import dev.rowsmith.internal.jdbc.TransactionMode;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.plan.Inserts;
import dev.rowsmith.internal.plan.Lowering;
import dev.rowsmith.internal.plan.Planner;
import dev.rowsmith.internal.plan.WriteValues;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.staged.ReturnedSubqueries;
import dev.rowsmith.internal.tree.BatchTree;
import dev.rowsmith.internal.tree.Bindings;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Compounds;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Extent;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.NameResolver;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Outcome;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.ScopeCheck;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.Tuning;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One run of a statement: chooses the way that it goes, and runs any steps that must come before
 * it.
 */
final class Execution implements Steps {

  /** Ends the planning of a batched insert, one of whose rows turns out to have a write in it. */
  private static final class RowHasWrite extends RuntimeException {
    RowHasWrite() {
      super(null, null, false, false);
    }
  }

  private final Engine engine;
  private final Call call;
  private final Tuning tuning;
  private final Syntax syntax;
  private final Sender sender;
  private final NestedWrites.Memory written;
  private final NestedWrites nestedWrites;
  private Map<TableModel, Boolean> plainTables = Map.of();

  Execution(Engine engine, Call call, Tuning tuning, NestedWrites.Memory written) {
    this.engine = engine;
    this.call = call;
    this.tuning = tuning;
    this.syntax = engine.context().syntax();
    this.sender = new Sender(syntax, call);
    this.written = written;
    this.nestedWrites =
        new NestedWrites(
            written,
            new WatchedSteps(this, call),
            tuning.visibility(),
            new WriteValues(syntax, this::takesSteps));
  }

  /** Gives the statement's rows to the results, and returns the number that it read or wrote. */
  long run(Tree given, Results<?> results) throws SQLException {

    if (given instanceof BatchTree batch) {
      return new BatchRunner(this, batch, call).run();
    }
    Tree tree = prepared(given);
    RelationLoader relations = new RelationLoader(results.projection());
    if (!relations.isNeeded()) {
      return dispatch(tree, results);
    }
    call.atomic();
    return relations.run(tree, results, this, this::nested);
  }

  /** The same, for a statement that may have been planned already. */
  long run(Tree given, Plans.@Nullable Ready ready, Results<?> results) throws SQLException {
    if (ready == null
        || (given instanceof UpdateTree update
            && UpdateSteps.areNeeded(update, syntax, call.link()))) {
      return run(given, results);
    }
    try {
      return sender.send(ready, results);
    } catch (SQLException e) {
      if (given instanceof WriteTree write) {
        engine.tables().forget(write.table());
      }
      throw e;
    }
  }

  private Tree prepared(Tree tree) {
    return Lowering.of(
        tuning.visibility().applyTo(NameResolver.resolve(tree)), engine.context().clock());
  }

  /**
   * Runs a part of this statement, whose hooks have been seen to, for the Java values of its rows.
   */
  private long nested(Tree tree, Consumer<@Nullable Object[]> sink) {
    try (Call inner = Call.within(call.atomic(), call.attempt())) {
      Command<Long> raw =
          new Command<>(
              tree,
              Projection.Custom.raw(new Projection.Single<>(Nodes.ONE)),
              new Outcome.Each(sink),
              tuning);
      long count;
      try {
        count =
            new Execution(engine, inner, tuning, written)
                .dispatch(tree, new Results<>(raw, inner.attempt()));
      } catch (SQLException e) {
        throw inner.failure(e);
      }
      inner.commit();
      return count;
    }
  }

  private long dispatch(Tree given, Results<?> results) throws SQLException {
    Extent extent = Extent.of(given);
    if (extent.has(Trait.PARAMETER)) {
      throw Bindings.unbound(rewriter -> rewriter.tree(given));
    }
    if (extent.has(Trait.PROPOSED)
        && !extent.has(Trait.WRITE)
        && !(given instanceof InsertTree insert && insert.conflict() != null)) {
      throw new IllegalArgumentException(
          "proposed(...) means something only in what an upsert sets, and in its condition.");
    }
    Tree tree = extent.has(Trait.WRITE) ? nestedWrites.run(given, this::isPlain) : given;
    if (extent.has(Trait.WRITE) && Extent.of(tree).has(Trait.WRITE)) {
      call.link().watcher().beforeCteWrites(tree);
    }
    if (tree instanceof WriteTree write && !write.extras().isNone() && Compounds.is(write)) {
      throw call.attempt()
          .refusal(
              UnsupportedFeatureException::new,
              "it takes a statement for each of several tables, so it cannot have a hint or an added CTE. Leave those out");
    }
    if (tree instanceof InsertTree insert) {
      return insert(insert, results);
    }
    if (Compounds.spansFamily(tree)) {
      return new FamilyWrite((WriteTree) tree, scopeCheck(tree), this, results::add).run();
    }
    if (tree instanceof KeyedTree keyed) {
      return pipeline(keyed, results);
    }
    if (tree instanceof WriteTree write) {
      return change(write, results);
    }
    if (tree instanceof RawTree raw) {
      return new RawRunner(engine, call, sender).run((RawTree) planner().plan(raw), results);
    }
    return sender.send(extent.has(Trait.WRITE) ? planner().plan(tree) : tree, "", results);
  }

  private long insert(InsertTree insert, Results<?> results) throws SQLException {
    if (insert.input() instanceof InsertTree.Queried queried) {
      if (isRelayed(insert, queried.query())) {
        return RelayedInsert.run(
            Inserts.relay(insert, planner()), this, rows -> insert(rows, results));
      }
      undoable(insert.table());
    } else if (Compounds.hasGraphs(insert)) {
      return new GraphInsert(
              insert, this, parents -> nested(parents.insert(), parents.sink()), results::add)
          .run();
    } else if (Compounds.spansFamily(insert)) {
      return new FamilyWrite(insert, scopeCheck(insert), this, results::add).run();
    } else if (!nestedWrites.hasWritingCte(insert)) {
      return pipeline(insert, results);
    } else if (scopeCheck(insert) != null) {
      throw syntax.lacks(
          "a checked scope on an insert that has a write in a CTE",
          "Run the writes one after another in a transaction");
    } else if (!insert.outputs().isEmpty() && InsertRows.count(insert) != 1) {
      throw syntax.lacks(
          "returning several rows in input order from an insert that has a write in a CTE",
          "Run the writes one after another in a transaction");
    }
    return sender.send(planner().plan(insert), "", results);
  }

  /** Whether an insert's query must run first, and its rows then be inserted as any others are. */
  private boolean isRelayed(InsertTree insert, Tree query) {
    return takesSteps(query)
        || Compounds.is(insert)
        || scopeCheck(insert) != null
        || insert.conflict() != null
        || (!insert.outputs().isEmpty() && !syntax.has(Feature.RETURNING))
        || ReturnedSubqueries.of(insert) != null
        || (query instanceof WriteTree write
            && (!syntax.has(Feature.WRITES_IN_CTES)
                || write instanceof BulkTree
                || Nodes.isOf(write.target(), insert.table())))
        || Inserts.needsOwnSequence(insert, engine.sequences());
  }

  private long pipeline(BulkTree write, Results<?> results) throws SQLException {
    return Pipeline.run(engine.bulk(write, tuning), engine.context(), nestedWrites, call, results);
  }

  private long change(WriteTree write, Results<?> results) throws SQLException {
    Tree planned = planner().plan(write);
    if (planned instanceof SelectTree matching) {
      SelectTree unchanged = matching.readingLatest();
      return write.outputs().isEmpty()
          ? sender.count(unchanged)
          : sender.send(unchanged, "", results);
    }
    KnownTable table = known(write.table(), known -> known.facts().cannotUndo() == null);
    if (table.facts().cannotUndo() != null && !Matching.of(write).isSingle()) {
      table.requireUndo(call.attempt());
    }
    try {
      return planned instanceof UpdateTree update && !tuning.visibility().scopes().isEmpty()
          ? new CheckedUpdate(conditional(table), tuning.visibility(), this)
              .run(update, table, results)
          : conditional(table).run((WriteTree) planned, results);
    } catch (SQLException e) {
      engine.tables().forget(write.table());
      throw e;
    }
  }

  private ConditionalWrite conditional(KnownTable table) {
    return new ConditionalWrite(table, engine.tables().catalog(), sender, this, call);
  }

  /**
   * The one statement that a write is, if it is one and the driver's count of it is true; else
   * null.
   */
  @Nullable Rendered asOneStatement(Tree given) throws SQLException {
    Tree write = prepared(given);
    Extent extent = Extent.of(write);
    boolean steps =
        takesSteps(given)
            || extent.has(Trait.WRITE)
            || extent.has(Trait.PARAMETER)
            || write instanceof KeyedTree
            || (write instanceof InsertTree insert
                && (insert.conflict() != null
                    || Inserts.needsOwnSequence(insert, engine.sequences())))
            || (write instanceof UpdateTree update && update.assignments().isEmpty())
            || ((write instanceof UpdateTree || write instanceof DeleteTree)
                && !conditional(undoable(((WriteTree) write).table())).isPlain((WriteTree) write))
            || (write instanceof WriteTree change && undoable(change.table()).facts().hidesCount())
            || (write instanceof RawTree raw
                && !new RawRunner(engine, call, sender).canBeBatched(raw));
    if (steps) {
      return null;
    }
    try {
      Runnable refuse =
          () -> {
            throw new RowHasWrite();
          };
      return StatementSql.render(syntax, planner(refuse).plan(write));
    } catch (RowHasWrite e) {
      return null;
    }
  }

  @Override
  public <R extends @Nullable Object> R step(Command<R> command) {
    return step(command, written);
  }

  /** Runs a write for one set of a batch's arguments, for which its nested writes run anew. */
  long runAnew(Tree write) {
    return step(Command.counting(write), new NestedWrites.Memory());
  }

  private <R extends @Nullable Object> R step(Command<R> command, NestedWrites.Memory memory) {
    // This call's time limit covers it.
    return engine.step(
        command,
        attempt -> Call.within(call.atomic(), attempt),
        tuning.withTimeout(Duration.ZERO),
        memory);
  }

  @Override
  public boolean tryOut(ReturnedSubqueries.Trial<RuntimeException> work) {
    Runnable forget = nestedWrites.checkpoint();
    boolean keep = false;
    try (Scope savepoint = Scope.open(call.atomic(), TransactionMode.DEFAULT, call.attempt())) {
      keep = work.run();
      if (keep) {
        savepoint.commit();
      }
      return keep;
    } finally {
      if (!keep) {
        forget.run();
      }
    }
  }

  @Override
  public Attempt attempt() {
    return call.attempt();
  }

  private boolean takesSteps(Tree write) {
    return engine.hooks().concern(write) || Compounds.is(write) || scopeCheck(write) != null;
  }

  private @Nullable ScopeCheck scopeCheck(Tree write) {
    return ScopeCheck.of(write, tuning.visibility());
  }

  private Planner planner() {
    return planner(() -> {});
  }

  private Planner planner(Runnable beforeRowsWrite) {
    return new Planner(
        syntax,
        engine.sequences(),
        engine.context().clock(),
        this::known,
        cell -> nestedWrites.ready(cell, beforeRowsWrite),
        call.attempt());
  }

  @Override
  public boolean isPlain(TableModel model) {
    if (plainTables.isEmpty()) {
      plainTables = new HashMap<>();
    }
    return plainTables.computeIfAbsent(model, this::readIsPlain);
  }

  private boolean readIsPlain(TableModel model) {
    try {
      KnownTable table = engine.tables().held(call.atomic(), model);
      return table.facts().altersRows() == null
          && table.facts().needsRowByRow() == null
          && !table.changeFacts(call.atomic(), engine.tables().catalog()).triggers();
    } catch (SQLException e) {
      throw call.failure(e);
    }
  }

  private KnownTable undoable(TableModel model) {
    KnownTable table = known(model, known -> known.facts().cannotUndo() == null);
    table.requireUndo(call.attempt());
    return table;
  }

  private KnownTable known(TableModel table, Predicate<KnownTable> good) {
    try {
      return engine.tables().recent(call::forOneStatement, table, good);
    } catch (SQLException e) {
      throw call.failure(e);
    }
  }
}
