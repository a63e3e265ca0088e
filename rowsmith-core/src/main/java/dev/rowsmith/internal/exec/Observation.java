package dev.rowsmith.internal.exec;

import dev.rowsmith.hook.Activity;
import dev.rowsmith.hook.Listener;
import dev.rowsmith.hook.Report;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Trail;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.BatchTree;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.Route;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the listeners and the log of one statement. */
public final class Observation {
  private static final Logger LOG = LoggerFactory.getLogger("dev.rowsmith");

  /** A statement for many rows is long, and the same all along. */
  private static final int LONGEST_LOGGED = 500;

  /** A statement that is about to be run. */
  public record Started(Activity.Kind kind, Optional<String> table) implements Activity {}

  /** One that has ended. */
  public record Finished(
      Activity.Kind kind,
      Optional<String> table,
      List<String> sql,
      Set<Route> routes,
      long rows,
      Duration duration,
      Optional<Throwable> failure)
      implements Report {
    /** A failure's message may quote values, so only its type is given. */
    @Override
    public String toString() {
      return kind
          + table.map(name -> " " + name).orElse("")
          + ": "
          + failure
              .map(thrown -> thrown.getClass().getSimpleName())
              .orElse(rows + (rows == 1 ? " row" : " rows"))
          + (routes.isEmpty()
              ? ""
              : routes.stream().map(Route::name).collect(Collectors.joining(", ", " by ", "")))
          + String.format(Locale.ROOT, " in %.1f ms", duration.toNanos() / 1e6)
          + sql.stream()
              .map(
                  text ->
                      "\n  "
                          + (text.length() > LONGEST_LOGGED
                              ? text.substring(0, LONGEST_LOGGED) + "..."
                              : text))
              .collect(Collectors.joining());
    }
  }

  private final Started started;
  private final Deque<Listener> waiting = new ArrayDeque<>();
  private final Trail trail = new Trail();
  private final long start;

  private Observation(List<Listener> listeners, Started started) {
    this.started = started;
    for (Listener listener : listeners) {
      guarded(() -> waiting.push(listener.starting(started)));
    }
    this.start = System.nanoTime();
  }

  /** A list of conditions that came out empty is more often a mistake than a wish for every row. */
  private static void warnOfEmptyCondition(Tree tree, Attempt attempt) {
    Selection rows =
        tree instanceof UpdateTree update
            ? update.selection()
            : tree instanceof DeleteTree delete ? delete.selection() : Selection.ALL;
    if (rows.where() != null && rows.joins().isEmpty() && Nodes.conjuncts(rows.where()).isEmpty()) {
      LOG.warn(
          "The condition to {} {} is an empty list, which is true of every row. If that is meant, write all() in place of where(...).",
          attempt.action(),
          attempt.table());
    }
  }

  /** Null if nobody is listening. */
  static @Nullable Observation start(List<Listener> listeners, Tree tree, Attempt attempt) {
    warnOfEmptyCondition(tree instanceof BatchTree batch ? batch.each() : tree, attempt);
    return listeners.isEmpty() && !LOG.isDebugEnabled()
        ? null
        : new Observation(
            listeners,
            new Started(
                kind(tree), Optional.ofNullable(attempt.table()).map(TableModel::toString)));
  }

  private static Activity.Kind kind(Tree tree) {
    if (tree instanceof BatchTree batch) {
      return kind(batch.each());
    }
    if (tree instanceof InsertTree insert) {
      return insert.conflict() == null ? Activity.Kind.INSERT : Activity.Kind.UPSERT;
    }
    if (tree instanceof WriteTree write) {
      return write.deletes() ? Activity.Kind.DELETE : Activity.Kind.UPDATE;
    }
    return tree instanceof RawTree ? Activity.Kind.RAW : Activity.Kind.SELECT;
  }

  Trail trail() {
    return trail;
  }

  /** The last to start is the first to be told, so that what listeners open is closed in order. */
  void finish(long rows, @Nullable Throwable failure) {
    Report report =
        new Finished(
            started.kind(),
            started.table(),
            trail.sql(),
            trail.routes(),
            rows,
            Duration.ofNanos(System.nanoTime() - start),
            Optional.ofNullable(failure));
    LOG.debug("{}", report);
    waiting.forEach(listener -> guarded(() -> listener.finished(report)));
  }

  private static void guarded(Runnable call) {
    try {
      call.run();
    } catch (Exception | Error e) {
      // Whatever it is, it must not make a committed write look as if it had failed.
      LOG.warn("A listener threw.", e);
    }
  }
}
