package dev.rowsmith.internal.api;

import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.statement.Paged;
import dev.rowsmith.statement.Progress;
import dev.rowsmith.statement.Reject;
import dev.rowsmith.statement.Route;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Implements {@link Paged}.
 *
 * @param <S> the statement's public type
 */
abstract class PagedBuilder<S> extends Built {
  abstract S configure(UnaryOperator<BulkOptions> change);

  public final S pageSize(int rows) {
    return configure(options -> options.withPageSize(rows));
  }

  public final S onProgress(Consumer<? super Progress> listener) {
    return configure(options -> options.withListener(listener));
  }

  public final S onReject(int most, Consumer<? super Reject> handler) {
    return configure(options -> options.tolerating(most, handler));
  }

  public final S via(Route route) {
    return configure(options -> options.via(route));
  }

  public final S avoiding(Route... routes) {
    return configure(options -> options.avoiding(routes));
  }
}
