package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.statement.Nulls;
import dev.rowsmith.statement.Progress;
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
    @Nullable Route forced,
    Set<Route> avoided) {
  public static final BulkOptions DEFAULT = new BulkOptions(null, null, null, null, Set.of());

  public BulkOptions withNulls(Nulls meaning) {
    return new BulkOptions(
        Objects.requireNonNull(meaning, "meaning"), pageSize, listener, forced, avoided);
  }

  public BulkOptions withPageSize(int rows) {
    return new BulkOptions(nulls, Tuning.positive("page", rows), listener, forced, avoided);
  }

  public BulkOptions withListener(Consumer<? super Progress> progress) {
    return new BulkOptions(
        nulls, pageSize, Objects.requireNonNull(progress, "listener"), forced, avoided);
  }

  public BulkOptions via(Route route) {
    return new BulkOptions(
        nulls, pageSize, listener, Objects.requireNonNull(route, "route"), avoided);
  }

  public BulkOptions avoiding(Route... routes) {
    return new BulkOptions(
        nulls,
        pageSize,
        listener,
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
