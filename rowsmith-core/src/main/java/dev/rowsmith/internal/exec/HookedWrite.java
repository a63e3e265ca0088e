package dev.rowsmith.internal.exec;

import dev.rowsmith.Transaction;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.jdbc.TransactionMode;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Tuning;
import dev.rowsmith.internal.tree.Visibility;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.RowOutcome;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs a write together with its hooks. What the after-hooks need is returned behind what the
 * caller asked for.
 */
final class HookedWrite {
  private static final int DEEPEST = 25;

  private final Engine engine;
  private final Call call;
  private final Tuning tuning;
  private final Visibility around;
  private final List<Hooks.Registered> hooks;

  /**
   * The hooks see the rows that the transaction around the write does, whatever the write itself
   * sees.
   */
  HookedWrite(
      Engine engine, Call call, Tuning tuning, Visibility around, List<Hooks.Registered> hooks) {
    this.around = around;
    this.engine = engine;
    this.call = call;
    this.tuning = tuning;
    this.hooks = hooks;
  }

  <R extends @Nullable Object> R run(WriteTree given, Results<R> results) throws SQLException {
    WriteTree write = given;
    List<Node> outputs = new ArrayList<>(given.outputs());
    boolean upsert = given instanceof InsertTree insert && insert.conflict() != null;
    Map<Hooks.After, Integer> offsets = new LinkedHashMap<>();
    for (Hooks.Registered hook : hooks) {
      if (hook instanceof Hooks.Before before) {
        write = before(before, write);
      } else {
        offsets.put((Hooks.After) hook, outputs.size());
        Source target = new Source(given.table());
        ((Hooks.After) hook)
            .what()
            .nodes()
            .forEach(node -> outputs.add(target.adopt(node, new Source(hook.table()))));
      }
    }
    List<@Nullable Object[]> rows = new ArrayList<>();
    if (!offsets.isEmpty()) {
      write = write.returning(upsert ? Lists.append(outputs, Conflict.OUTCOME) : outputs);
      results.alsoInto(rows);
    }
    call.atomic();
    R result = results.finish(new Execution(engine, call, tuning).run(write, results));
    offsets.forEach(
        (hook, offset) -> {
          RowOutcome wanted =
              hook.operation() == Operation.CREATE ? RowOutcome.INSERTED : RowOutcome.UPDATED;
          List<@Nullable Object> values =
              rows.stream()
                  .filter(row -> !upsert || row[outputs.size()] == wanted)
                  .<@Nullable Object>map(row -> hook.what().assemble(row, offset))
                  .toList();
          if (!values.isEmpty()) {
            inTransaction(
                tx -> {
                  hook.action().accept(tx, values);
                  return true;
                });
          }
        });
    return result;
  }

  private WriteTree before(Hooks.Before hook, WriteTree write) {
    return inTransaction(
        tx -> {
          Pending<Object> pending = new Pending<>(tx, hook.operation(), write);
          hook.action().accept(pending);
          return pending.write();
        });
  }

  private <T> T inTransaction(Transaction.Work<T, RuntimeException> work) {
    Link link = call.atomic();
    if (link.hookDepth() == DEEPEST) {
      throw call.attempt()
          .refusal(
              UnsupportedFeatureException::new,
              "hooks have set each other off "
                  + DEEPEST
                  + " times over. Keep a hook from running the write that it is for");
    }
    return link.inHook(
        () ->
            OpenTransaction.run(
                engine, link, TransactionMode.DEFAULT.with(tuning.seeing(own -> around)), work));
  }
}
