package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.bulk.BulkContext;
import dev.rowsmith.internal.bulk.InsertPipeline;
import dev.rowsmith.internal.catalog.KnownTables;
import dev.rowsmith.internal.dialect.Vendor;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.render.SelectSql;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.statement.Explanation;
import dev.rowsmith.statement.Statement;
import java.sql.SQLException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs commands on one database, through calls that it is given. */
final class Engine {
  private final Vendor vendor;
  private final Configuration settings;
  private final BulkContext context;

  Engine(Vendor vendor, Configuration settings) {
    this.vendor = vendor;
    this.settings = settings;
    this.context =
        new BulkContext(
            vendor.name(),
            vendor.syntax(),
            new KnownTables(vendor.catalog()),
            vendor.insertRoutes(),
            settings.time());
  }

  Vendor vendor() {
    return vendor;
  }

  KnownTables tables() {
    return context.tables();
  }

  Attempt attempt(String action, @Nullable TableModel table, Attempt.Effect effect) {
    return new Attempt(action, table, effect, settings.valuesShown());
  }

  <R extends @Nullable Object> R run(Statement<R> statement, Function<Attempt, Call> calls) {
    Command<R> command = Unchecked.cast(Command.of(statement));
    try (Call call = calls.apply(describe(command))) {
      Results<R> results = new Results<>(command, call.attempt());
      R result;
      try {
        result = results.finish(execute(command, call, results));
      } catch (SQLException e) {
        throw call.failure(e);
      }
      call.commit();
      return result;
    }
  }

  private Attempt describe(Command<?> command) {
    Tree tree = command.tree();
    if (tree instanceof InsertTree insert) {
      return attempt("insert into", insert.table(), Attempt.Effect.ADDS);
    }
    if (tree instanceof UpdateTree update) {
      return attempt("update", update.target().table(), Attempt.Effect.CHANGES);
    }
    if (tree instanceof DeleteTree delete) {
      return attempt("delete from", delete.target().table(), Attempt.Effect.CHANGES);
    }
    Source from = SelectSql.table((SelectTree) tree, command.nodes());
    return from == null
        ? attempt("select", null, Attempt.Effect.READS)
        : attempt("select from", from.table(), Attempt.Effect.READS);
  }

  private long execute(Command<?> command, Call call, Results<?> results) throws SQLException {
    Tree tree = command.tree();
    if (tree instanceof InsertTree insert) {
      return InsertPipeline.run(insert, command, context, call, results);
    }
    if (tree instanceof UpdateTree update) {
      return ChangeRunner.update(update, context, call);
    }
    if (tree instanceof DeleteTree delete) {
      return ChangeRunner.delete(delete, context, call);
    }
    return SelectRunner.run((SelectTree) tree, command.nodes(), context.syntax(), call, results);
  }

  Explanation explain(Statement<?> statement, Function<Attempt, Call> calls) {
    Command<?> command = Command.of(statement);
    if (!(command.tree() instanceof InsertTree insert)) {
      throw new IllegalArgumentException("Only an insert has a route to explain.");
    }
    try (Call call = calls.apply(attempt("insert into", insert.table(), Attempt.Effect.READS))) {
      try {
        return InsertPipeline.explain(insert, command.nodes(), context, call);
      } catch (SQLException e) {
        throw call.failure(e);
      }
    }
  }
}
