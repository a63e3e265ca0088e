package dev.rowsmith.internal.exec;

import dev.rowsmith.error.ConstraintViolationException;
import dev.rowsmith.error.DataException;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Scope;
import dev.rowsmith.internal.jdbc.TransactionMode;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.tree.BatchTree;
import dev.rowsmith.internal.tree.Bindings;
import dev.rowsmith.internal.tree.Tree;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a write once for each set of arguments. Sets that give the same SQL share the driver's
 * batch.
 */
final class BatchRunner {
  private static final int BATCH_SIZE = 1000;

  private final Execution execution;
  private final BatchTree batch;
  private final Call call;
  private final List<Rendered> waiting = new ArrayList<>();
  private boolean driverCounts = true;
  private long done;
  private long count;

  BatchRunner(Execution execution, BatchTree batch, Call call) {
    this.execution = execution;
    this.batch = batch;
    this.call = call;
  }

  long run() throws SQLException {
    try {
      batch.arguments().forEach(this::add);
      flush();
      return count;
    } finally {
      batch.arguments().close();
    }
  }

  private void add(@Nullable Object arguments) {
    if (arguments == null) {
      throw call.attempt().badRow(DataException::new, done + waiting.size(), "is null");
    }
    try {
      call.atomic();
      Tree write = ((Bindings) arguments).applyTo(batch.each());
      Rendered sql =
          atPosition(() -> Optional.ofNullable(execution.asOneStatement(write))).orElse(null);
      if (sql == null
          || waiting.size() == BATCH_SIZE
          || (!waiting.isEmpty() && !waiting.get(0).sql().equals(sql.sql()))) {
        flush();
      }
      if (sql == null) {
        count += atPosition(() -> execution.runAnew(write));
        done++;
      } else {
        waiting.add(sql);
      }
    } catch (SQLException e) {
      throw call.failure(e);
    }
  }

  /** Some work on the newest set of arguments. */
  @FunctionalInterface
  private interface Work<T> {
    T run() throws SQLException;
  }

  private <T> T atPosition(Work<T> work) throws SQLException {
    try {
      return work.run();
    } catch (DataException | ConstraintViolationException e) {
      long row = done + waiting.size();
      throw Reworded.of(e, "With the arguments at position " + row + ": " + e.getMessage(), row);
    }
  }

  private void flush() throws SQLException {
    if (waiting.isEmpty()) {
      return;
    }
    Link link = call.atomic();
    if (waiting.size() == 1 || !driverCounts || !together(link)) {
      oneByOne(link);
    }
    done += waiting.size();
    waiting.clear();
  }

  /**
   * Returns false, with nothing written, if a set is at fault or the driver's options hide the
   * counts.
   */
  private boolean together(Link link) throws SQLException {
    try (Scope trial = Scope.open(link, TransactionMode.DEFAULT, call.attempt());
        PreparedStatement statement = link.prepare(waiting.get(0).sql())) {
      for (Rendered sql : waiting) {
        link.bind(statement, 1, sql.binds());
        statement.addBatch();
      }
      int[] counts = statement.executeBatch();
      driverCounts = IntStream.of(counts).allMatch(each -> each >= 0);
      if (driverCounts) {
        trial.commit();
        count += IntStream.of(counts).asLongStream().sum();
      }
      return driverCounts;
    } catch (SQLException e) {
      if (link.isLost() || !link.wire().classify(e).type().isAboutARow()) {
        throw e;
      }
      return false;
    }
  }

  private void oneByOne(Link link) throws SQLException {
    try (PreparedStatement statement = link.prepare(waiting.get(0).sql())) {
      for (int i = 0; i < waiting.size(); i++) {
        link.bind(statement, 1, waiting.get(i).binds());
        try {
          count += statement.executeLargeUpdate();
        } catch (SQLException e) {
          throw link.failure(call.attempt(), e, link.lastSql(), done + i);
        }
      }
    }
  }
}
