package dev.rowsmith.statement;

import dev.rowsmith.error.TooManyRejectsException;
import dev.rowsmith.error.UnsupportedFeatureException;
import java.util.function.Consumer;

/**
 * The options of a write of many rows.
 *
 * @param <S> the statement's own type
 */
public sealed interface Paged<S> permits Insert, Upsert, ByKey {
  /**
   * Sets the most rows that are held in memory and sent together. Large rows make smaller pages.
   */
  S pageSize(int rows);

  /**
   * Calls a listener after each page, inside the transaction. If it throws, the write is undone.
   */
  S onProgress(Consumer<? super Progress> listener);

  /**
   * Writes the good rows, and hands each bad one to a handler, in input order, after its page.
   *
   * @param most the number of bad rows to put up with. One more undoes the write, and throws {@link
   *     TooManyRejectsException}.
   */
  S onReject(int most, Consumer<? super Reject> handler);

  /**
   * Forces a route. Where it would not be safe, the write throws {@link
   * UnsupportedFeatureException}.
   */
  S via(Route route);

  /** Rules routes out. */
  S avoiding(Route... routes);
}
