package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.bulk.BulkContext;
import dev.rowsmith.internal.bulk.InsertPipeline;
import dev.rowsmith.internal.catalog.KnownTables;
import dev.rowsmith.internal.ddl.DdlSyntax;
import dev.rowsmith.internal.dialect.Vendor;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.plan.Planner;
import dev.rowsmith.internal.tree.BatchTree;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Extent;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.Tuning;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.Explanation;
import dev.rowsmith.statement.Statement;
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

  Engine(Vendor vendor, Configuration settings) {
    this.vendor = vendor;
    this.settings = settings;
    this.ddl = vendor.ddl();
    this.context =
        new BulkContext(
            vendor.syntax(),
            new KnownTables(vendor.catalog()),
            vendor.insertRoutes(),
            settings.time());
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

  Planner.Sequences sequences() {
    return ddl::nextValue;
  }

  Attempt attempt(String action, @Nullable TableModel table, Attempt.Effect effect) {
    return new Attempt(action, table, effect, settings.valuesShown());
  }

  /** The tuning is the transaction's. */
  <R extends @Nullable Object> R run(
      Statement<R> statement, Function<Attempt, Call> calls, Tuning outer) {
    Command<R> command = tuned(statement, outer);
    try (Call call = calls.apply(describe(command.tree()))) {
      call.limit(command.tuning().timeout());
      Results<R> results = new Results<>(command, call.attempt());
      R result;
      try {
        result =
            results.finish(
                new Execution(this, call, command.tuning()).run(command.tree(), results));
      } catch (SQLException e) {
        throw call.failure(e);
      }
      call.commit();
      return result;
    }
  }

  private <R extends @Nullable Object> Command<R> tuned(Statement<R> statement, Tuning outer) {
    Command<R> command = Command.of(statement);
    return command.with(command.tuning().orElse(outer).orElse(settings.tuning()));
  }

  private Attempt describe(Tree tree) {
    if (tree instanceof BatchTree batch) {
      return describe(batch.each());
    }
    if (tree instanceof WriteTree write) {
      String action =
          write instanceof UpdateTree
              ? "update"
              : write instanceof DeleteTree ? "delete from" : "insert into";
      return attempt(
          action,
          write.table(),
          write instanceof InsertTree ? Attempt.Effect.ADDS : Attempt.Effect.CHANGES);
    }
    boolean writes =
        Extent.of(tree).has(Trait.WRITE) || (tree instanceof RawTree raw && !raw.onlyReads());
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

  Explanation explain(Statement<?> statement, Function<Attempt, Call> calls, Tuning outer) {
    Command<?> command = tuned(statement, outer);
    if (!(command.tree() instanceof InsertTree insert
        && insert.input() instanceof InsertTree.Given)) {
      throw new IllegalArgumentException("Only an insert of rows has a route to explain.");
    }
    try (Call call = calls.apply(attempt("insert into", insert.table(), Attempt.Effect.READS))) {
      try {
        return InsertPipeline.explain(
            insert.with(insert.options().under(command.tuning())), context, call);
      } catch (SQLException e) {
        throw call.failure(e);
      }
    }
  }
}
