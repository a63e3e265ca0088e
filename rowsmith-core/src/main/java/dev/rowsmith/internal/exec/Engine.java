package dev.rowsmith.internal.exec;

import dev.rowsmith.Runner;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.bulk.BulkContext;
import dev.rowsmith.internal.bulk.BulkWrite;
import dev.rowsmith.internal.bulk.CheckedWrite;
import dev.rowsmith.internal.bulk.InsertRows;
import dev.rowsmith.internal.bulk.InsertWrite;
import dev.rowsmith.internal.bulk.Pipeline;
import dev.rowsmith.internal.bulk.SubqueryWrite;
import dev.rowsmith.internal.catalog.KnownTables;
import dev.rowsmith.internal.ddl.DdlSyntax;
import dev.rowsmith.internal.dialect.Vendor;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.jdbc.Wire;
import dev.rowsmith.internal.keyed.KeyedWrite;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.plan.Lowering;
import dev.rowsmith.internal.plan.Planner;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.shortcut.Shortcuts;
import dev.rowsmith.internal.sql.StatementKind;
import dev.rowsmith.internal.tree.BatchTree;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Compounds;
import dev.rowsmith.internal.tree.Extent;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.NameResolver;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.ScopeCheck;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.Tuning;
import dev.rowsmith.internal.tree.Visibility;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.internal.upsert.UpsertWrite;
import dev.rowsmith.shortcut.TableShortcuts;
import dev.rowsmith.statement.Explanation;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.table.Table;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs commands on one database, through calls that it is given. */
final class Engine {
  private final Vendor vendor;
  private final Configuration settings;
  private final BulkContext context;
  private final DdlSyntax ddl;
  private final Wire wire;
  private final Plans plans;

  Engine(Vendor vendor, Configuration settings) {
    this.vendor = vendor;
    this.settings = settings;
    this.ddl = vendor.ddl();
    this.context =
        new BulkContext(
            vendor.syntax(),
            new KnownTables(vendor.catalog()),
            vendor.insertRoutes(),
            vendor.updateRoutes(),
            settings.time());
    this.wire = vendor.wire();
    this.plans = new Plans(this, vendor.syntax());
  }

  Wire wire() {
    return wire;
  }

  Vendor vendor() {
    return vendor;
  }

  BulkContext context() {
    return context;
  }

  KnownTables tables() {
    return context.tables();
  }

  Hooks hooks() {
    return settings.callbacks().hooks();
  }

  boolean callsBack() {
    return !hooks().all().isEmpty() || !settings.callbacks().interceptors().all().isEmpty();
  }

  <E> TableShortcuts<E> shortcuts(Runner runner, Table<E> table, Function<Attempt, Call> calls) {
    return new Shortcuts<>(
        runner, table, context.syntax().has(Feature.GAP_LOCKS), new RealKeys(this, calls));
  }

  Planner.Sequences sequences() {
    return ddl::nextValue;
  }

  Attempt attempt(String action, @Nullable TableModel table, Attempt.Effect effect) {
    return new Attempt(action, table, effect, settings.valuesShown());
  }

  /**
   * The statement as the interceptors leave it, with the options of its transaction and the
   * database.
   */
  <R extends @Nullable Object> Command<R> prepare(Statement<R> statement, Tuning outer) {
    return tuned(settings.callbacks().interceptors().apply(statement), outer);
  }

  /** Which rows a statement sees by the options of its transaction and the database. */
  Visibility visibility(Tuning outer) {
    return outer.orElse(settings.tuning()).visibility();
  }

  /** The tuning is the transaction's. */
  <R extends @Nullable Object> R run(
      Statement<R> statement, Function<Attempt, Call> calls, Tuning outer) {
    return execute(settings.callbacks().interceptors().apply(statement), calls, outer);
  }

  /** As {@link #run}, unseen by the interceptors. */
  <R extends @Nullable Object> R execute(
      Command<R> given, Function<Attempt, Call> calls, Tuning outer) {
    return execute(given, calls, outer, new NestedWrites.Memory(), /* whole= */ true);
  }

  /**
   * As {@link #execute}, for a part of another statement, of which the listeners are not told
   * apart.
   */
  <R extends @Nullable Object> R step(
      Command<R> given, Function<Attempt, Call> calls, Tuning outer, NestedWrites.Memory written) {
    return execute(given, calls, outer, written, /* whole= */ false);
  }

  private <R extends @Nullable Object> R execute(
      Command<R> given,
      Function<Attempt, Call> calls,
      Tuning outer,
      NestedWrites.Memory written,
      boolean whole) {
    Command<R> command = tuned(given, outer);
    if (whole && !command.tuning().visibility().scopes().isEmpty()) {
      command = command.tuned(tuning -> tuning.seeing(Visibility::forOneStatement));
    }
    Tree tree = command.tree();
    Plans.Ready ready = plans.find(command);
    Attempt attempt = ready != null ? ready.attempt() : describe(tree);
    Results<R> results = new Results<>(command, attempt);
    Observation observation =
        whole ? Observation.start(settings.callbacks().listeners(), tree, attempt) : null;
    Throwable failure = null;
    try (Call call = calls.apply(attempt)) {
      call.start(command.tuning().timeout(), observation == null ? null : observation.trail());
      R result;
      try {
        List<Hooks.Registered> due = hooks().of(tree);
        result =
            due.isEmpty() || isEmpty(tree)
                ? results.finish(
                    new Execution(this, call, command.tuning(), written).run(tree, ready, results))
                : new HookedWrite(this, call, command.tuning(), outer.visibility(), due)
                    .run((WriteTree) tree, results, written);
      } catch (SQLException e) {
        throw call.failure(e);
      }
      call.commit();
      return result;
    } catch (RuntimeException | Error e) {
      failure = e;
      closeInputs(tree, e);
      throw e;
    } finally {
      if (observation != null) {
        observation.finish(failure == null ? results.count() : 0, failure);
      }
    }
  }

  /** A write may fail before it has started to read a stream. */
  private static void closeInputs(Tree tree, Throwable failure) {
    try {
      if (tree instanceof BatchTree batch) {
        batch.arguments().close();
      } else if (tree instanceof BulkTree bulk && bulk.takesRows()) {
        bulk.inputs().toList().forEach(input -> input.items().close());
      }
    } catch (RuntimeException e) {
      failure.addSuppressed(e);
    }
  }

  private static boolean isEmpty(Tree tree) {
    return tree instanceof BulkTree bulk && bulk.takesRows() && InsertRows.count(bulk) == 0;
  }

  private <R extends @Nullable Object> Command<R> tuned(Statement<R> statement, Tuning outer) {
    Command<R> command = Command.of(statement);
    return command.with(command.tuning().orElse(outer).orElse(settings.tuning()));
  }

  Attempt describe(Tree tree) {
    if (tree instanceof BatchTree batch) {
      return describe(batch.each());
    }
    if (tree instanceof WriteTree write) {
      if (write instanceof InsertTree insert) {
        return attempt(
            "insert into",
            write.table(),
            insert.conflict() == null ? Attempt.Effect.ADDS : Attempt.Effect.CHANGES);
      }
      return attempt(
          write.deletes() ? "delete from" : "update", write.table(), Attempt.Effect.CHANGES);
    }
    boolean writes =
        Extent.of(tree).has(Trait.WRITE)
            || (tree instanceof RawTree raw
                && raw.kind(context.syntax().lexers()) != StatementKind.READ);
    Attempt.Effect effect = writes ? Attempt.Effect.CHANGES : Attempt.Effect.READS;
    if (tree instanceof SelectTree select) {
      for (From from :
          Lists.concat(List.copyOf(Nodes.sources(select.outputs())), select.selection().named())) {
        if (from instanceof Source source) {
          return attempt("select from", source.table(), effect);
        }
      }
    }
    return attempt(tree instanceof RawTree ? "run the SQL" : "select", null, effect);
  }

  /** What the pipeline is to do for a write. */
  BulkWrite bulk(BulkTree given, Tuning tuning) {
    BulkTree tree = given.with(given.options().under(tuning));
    Function<BulkTree, BulkWrite> maker = sent -> SubqueryWrite.of(sent, this::plainBulk, context);
    ScopeCheck check = ScopeCheck.of(tree, tuning.visibility());
    return check == null ? maker.apply(tree) : CheckedWrite.of(tree, check, maker);
  }

  private BulkWrite plainBulk(BulkTree tree) {
    if (tree instanceof KeyedTree keyed) {
      return new KeyedWrite(keyed, context);
    }
    InsertTree insert = (InsertTree) tree;
    Extras extras = insert.extras();
    if (!extras.texts().isEmpty()) {
      // What is meant for another database must not cost this one its fast routes.
      insert =
          insert.withExtras(
              new Extras(
                  extras.with(),
                  extras.texts().stream()
                      .filter(text -> text.only() == null || context.syntax().speaks(text.only()))
                      .toList()));
    }
    return insert.conflict() == null
        ? new InsertWrite(insert, context)
        : new UpsertWrite(insert, context);
  }

  Explanation explain(Statement<?> statement, Function<Attempt, Call> calls, Tuning outer) {
    Command<?> command = tuned(statement, outer);
    if (!(Lowering.of(
                command.tuning().visibility().applyTo(NameResolver.resolve(command.tree())),
                context.clock())
            instanceof BulkTree tree
        && tree.takesRows())) {
      throw new IllegalArgumentException(
          "Only an insert of rows, an upsert or a write by key has a route to explain.");
    }
    Attempt attempt = attempt(describe(tree).action(), tree.table(), Attempt.Effect.READS);
    if (Compounds.is(tree)) {
      throw attempt.refusal(
          UnsupportedFeatureException::new,
          "only a write to one table can be explained, and this one takes a route for each of several. A listener is told those when it runs");
    }
    try (Call call = calls.apply(attempt)) {
      try {
        return Pipeline.explain(bulk(tree, command.tuning()), context, call);
      } catch (SQLException e) {
        throw call.failure(e);
      }
    }
  }
}
