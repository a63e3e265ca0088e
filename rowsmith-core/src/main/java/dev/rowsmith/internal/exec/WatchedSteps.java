package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.staged.ReturnedSubqueries;
import dev.rowsmith.internal.tree.Command;
import org.jspecify.annotations.Nullable;

/** Runs the writes that stand as values, and first tells the connection's watcher of each. */
record WatchedSteps(Steps steps, Call call) implements Steps {
  @Override
  public <R extends @Nullable Object> R step(Command<R> command) {
    call.atomic().watcher().beforeValueWrite(command.tree());
    return steps.step(command);
  }

  @Override
  public boolean isPlain(TableModel table) {
    return steps.isPlain(table);
  }

  @Override
  public boolean tryOut(ReturnedSubqueries.Trial<RuntimeException> work) {
    return steps.tryOut(work);
  }

  @Override
  public Attempt attempt() {
    return steps.attempt();
  }
}
