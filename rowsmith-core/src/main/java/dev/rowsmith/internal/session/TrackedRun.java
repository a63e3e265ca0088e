package dev.rowsmith.internal.session;

import dev.rowsmith.internal.jdbc.WriteWatcher;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.BatchTree;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.EntityProjection;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Outcome;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.Sync;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one statement in a session, and makes its result from the session's objects. If it fails,
 * the objects are put back.
 */
final class TrackedRun<R extends @Nullable Object> {
  private final Command<R> command;
  private final Tracker tracker;
  private final WriteWatcher.Executor executor;
  private final Sync sync;
  private final @Nullable WriteTree write;
  private final StatementRows given;

  /** The given strategy is for a statement that has none of its own. */
  TrackedRun(Command<R> command, Tracker tracker, WriteWatcher.Executor executor, Sync sync) {
    this.command = command;
    this.tracker = tracker;
    this.executor = executor;
    this.sync = Objects.requireNonNullElse(command.tuning().tracking().sync(), sync);
    this.write = command.tree() instanceof WriteTree tree ? tree : null;
    this.given = new StatementRows(command, tracker.objects.history, tracker.transaction());
  }

  R run() {
    Projection<?> asked = command.projection();
    return run(
        asked == null
            ? null
            : tracker.loader.tracking(asked, this::whatLoadedObjectsDo, given, !deletes()));
  }

  /** The objects follow a hook's write, but the entities that it gives are not the session's. */
  R runForHook() {
    return run(command.projection());
  }

  private boolean deletes() {
    return write != null && write.deletes();
  }

  private Loader.Loaded whatLoadedObjectsDo(EntityProjection<?> entity) {
    Tree tree = command.tree();
    boolean latest =
        tree instanceof SelectTree select
            ? select.lock() != null
            : tree instanceof InsertTree insert
                && (insert.conflict() == null
                    || (insert.conflict().skips() && !insert.conflict().reportsSkipped()));
    // The entities of a relation are read by another statement, which takes no lock.
    if (latest && tree.outputs().containsAll(entity.nodes())) {
      return Loader.Loaded.TAKES_LATEST;
    }
    return command.tuning().tracking().overwrites()
        ? Loader.Loaded.IS_OVERWRITTEN
        : Loader.Loaded.STAYS;
  }

  private R run(@Nullable Projection<?> results) {
    Rereads rereads = sync == Sync.NONE ? null : tracker.newRereads();
    FollowedWrite followed = null;
    if (rereads != null && write != null) {
      followed = new FollowedWrite(write, command.tuning(), sync, tracker, rereads);
    } else if (rereads != null) {
      rereads.expect(command.tree() instanceof BatchTree batch ? batch.each() : command.tree());
    }
    FollowedWrite fetching = followed != null && followed.fetches() ? followed : null;
    Runnable before = followed == null ? () -> {} : followed::applyInMemory;
    Command<?> sent = toSend(results, fetching);
    Object found =
        tracker.watching(
            rereads,
            () ->
                tracker.<@Nullable Object, RuntimeException>atomically(
                    () -> {
                      before.run();
                      given.start();
                      return executor.execute(sent);
                    }));
    boolean counts = results == null || command.outcome() instanceof Outcome.Each;
    List<@Nullable Object[]> rows = counts ? List.of() : rows(found);
    // A deleted row is given as the object that it was, and any other as the object that it is now.
    if (!deletes() && rereads != null) {
      rereads.finish();
    }
    try {
      return Unchecked.cast(results == null || counts ? found : result(rows, results));
    } finally {
      if (deletes() && rereads != null) {
        if (fetching != null) {
          rows.forEach(fetching::follow);
        }
        Objects.requireNonNull(followed).removeEvaluated();
        rereads.finish();
      }
      tracker.loader.finishQuery();
    }
  }

  /**
   * The command, with the columns that the objects need. They follow each row as it comes, so that
   * they are up to date before any hook runs, and so that rows which nobody wants are not held.
   */
  private Command<?> toSend(@Nullable Projection<?> results, @Nullable FollowedWrite fetching) {
    Tree tree = fetching == null ? command.tree() : fetching.tree();
    Consumer<@Nullable Object[]> follow = fetching == null ? row -> {} : fetching::follow;
    if (results == null) {
      return fetching == null
          ? command
          : Command.values(tree).with(command.tuning()).giving(new Outcome.Each(follow));
    }
    Projection<?> asked = Objects.requireNonNull(command.projection());
    if (command.outcome() instanceof Outcome.Each each) {
      Consumer<@Nullable Object> action = Unchecked.cast(each.action());
      Consumer<@Nullable Object[]> deliver =
          row -> {
            if (fetching != null && !deletes()) {
              fetching.follow(row, given::areOvertaken);
            }
            Object result = results.assemble(row, 0);
            if (deletes()) {
              follow.accept(row);
            }
            tracker.loader.finishQuery();
            action.accept(result);
          };
      return new Command<>(
          tree, Projection.Custom.raw(asked), new Outcome.Each(deliver), command.tuning());
    }
    return new Command<>(
        tree,
        new Projection.Custom<@Nullable Object[]>(
            asked,
            (row, offset) -> {
              if (!deletes()) {
                follow.accept(row);
              }
              return row;
            }),
        command.outcome() instanceof Outcome.Count ? new Outcome.All() : command.outcome(),
        command.tuning());
  }

  private static List<@Nullable Object[]> rows(@Nullable Object found) {
    if (found instanceof List<?> list) {
      return Unchecked.cast(list);
    }
    return found instanceof Optional<?> optional
        ? Unchecked.cast(optional.stream().toList())
        : Collections.singletonList(Unchecked.<@Nullable Object[]>cast(found));
  }

  private @Nullable Object result(List<@Nullable Object[]> rows, Projection<?> projection) {
    List<@Nullable Object> results =
        rows.stream().<@Nullable Object>map(row -> projection.assemble(row, 0)).toList();
    Outcome outcome = command.outcome();
    if (outcome instanceof Outcome.AtMostOne) {
      return Optional.ofNullable(results.isEmpty() ? null : results.get(0));
    }
    if (outcome instanceof Outcome.Count) {
      return (long) rows.size();
    }
    return outcome instanceof Outcome.One ? results.get(0) : results;
  }
}
