package dev.rowsmith.internal.exec;

import dev.rowsmith.Transaction;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.jdbc.TransactionMode;
import dev.rowsmith.internal.tree.Tuning;
import dev.rowsmith.internal.tree.Visibility;
import dev.rowsmith.internal.tree.WriteTree;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a write together with its hooks. */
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

  <R extends @Nullable Object> R run(
      WriteTree given, Results<R> results, NestedWrites.Memory written) throws SQLException {
    WriteTree write = given;
    HookRows rows = new HookRows(given);
    for (Hooks.Registered hook : hooks) {
      if (hook instanceof Hooks.Before before && given.table().isA(hook.table())) {
        write = before(before, write);
      } else {
        rows.want(hook);
      }
    }
    write = rows.fetch(write, results);
    call.atomic();
    R result = results.finish(new Execution(engine, call, tuning, written).run(write, results));
    for (Hooks.Registered hook : rows.hooks()) {
      // A subclass's before-hook can neither be told beforehand, nor set a column in only some
      // rows.
      if (hook instanceof Hooks.Before && !rows.of(hook).isEmpty()) {
        throw call.attempt()
            .refusal(
                UnsupportedFeatureException::new,
                "a row is of the subclass "
                    + Objects.requireNonNull(hook.table().member()).type().getSimpleName()
                    + ", whose before-hook cannot run for this statement. Write such rows by a statement on their own class");
      }
    }
    for (Hooks.Registered hook : rows.hooks()) {
      List<@Nullable Object> values = rows.of(hook);
      if (hook instanceof Hooks.After after && !values.isEmpty()) {
        inTransaction(
            tx -> {
              after.action().accept(tx, values);
              return true;
            });
      }
    }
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
