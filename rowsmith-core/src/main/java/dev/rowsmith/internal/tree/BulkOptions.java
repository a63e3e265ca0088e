package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.statement.Nulls;
import dev.rowsmith.statement.Progress;
import dev.rowsmith.statement.Reject;
import dev.rowsmith.statement.Route;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a many-row write is read and sent. What is null is left to Rowsmith. */
public record BulkOptions(
    @Nullable Nulls nulls,
    @Nullable Integer pageSize,
    @Nullable Consumer<? super Progress> listener,
    @Nullable Tolerance tolerance,
    @Nullable Route forced,
    Set<Route> avoided) {
  public static final BulkOptions DEFAULT = new BulkOptions(null, null, null, null, null, Set.of());

  /** How many bad rows to put up with, and where they go. */
  public record Tolerance(int most, Consumer<? super Reject> handler) {}

  public BulkOptions withNulls(Nulls meaning) {
    return new BulkOptions(
        Objects.requireNonNull(meaning, "meaning"), pageSize, listener, tolerance, forced, avoided);
  }

  public BulkOptions withPageSize(int rows) {
    return new BulkOptions(
        nulls, Tuning.positive("page", rows), listener, tolerance, forced, avoided);
  }

  public BulkOptions withListener(Consumer<? super Progress> progress) {
    return new BulkOptions(
        nulls, pageSize, Objects.requireNonNull(progress, "listener"), tolerance, forced, avoided);
  }

  public BulkOptions tolerating(int most, Consumer<? super Reject> handler) {
    if (most < 0) {
      throw new IllegalArgumentException(
          "The number of bad rows to put up with cannot be negative, and this is " + most + ".");
    }
    return new BulkOptions(
        nulls,
        pageSize,
        listener,
        new Tolerance(most, Objects.requireNonNull(handler, "handler")),
        forced,
        avoided);
  }

  public BulkOptions via(Route route) {
    return new BulkOptions(
        nulls, pageSize, listener, tolerance, Objects.requireNonNull(route, "route"), avoided);
  }

  public BulkOptions avoiding(Route... routes) {
    return new BulkOptions(
        nulls,
        pageSize,
        listener,
        tolerance,
        forced,
        Set.copyOf(Lists.concat(List.copyOf(avoided), List.of(routes))));
  }

  public boolean steersRoute() {
    return forced != null || !avoided.isEmpty();
  }

  /** With the page size of the transaction or the database, unless it has its own. */
  public BulkOptions under(Tuning tuning) {
    return pageSize == null && tuning.pageSize() != null ? withPageSize(tuning.pageSize()) : this;
  }
}
