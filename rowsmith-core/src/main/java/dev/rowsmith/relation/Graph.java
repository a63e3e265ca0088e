package dev.rowsmith.relation;

import dev.rowsmith.internal.api.GraphValue;
import dev.rowsmith.table.Cells;
import java.util.List;
import java.util.Objects;

/**
 * A row to insert, with the rows that are to refer to it. It is immutable.
 *
 * <pre>{@code
 * Graph<Artist> artist = Graph.of(ARTIST.row().name("Queen"))
 *     .with(ALBUMS, List.of(Graph.of(ALBUM.changes().title("Jazz"))));
 * db.run(insert(ARTIST).graphs(List.of(artist)));
 * }</pre>
 *
 * @param <E> the row's entity
 */
public sealed interface Graph<E> permits GraphValue {
  /**
   * Starts from a row, or from a change set that lacks only the foreign key that its parent
   * supplies.
   */
  static <E> Graph<E> of(Cells<E> row) {
    return new GraphValue<>(Objects.requireNonNull(row, "row"));
  }

  /** Adds children, which get this row's key. */
  <C> Graph<E> with(HasMany<E, C> relation, List<Graph<C>> children);

  /** Adds a child, which gets this row's key. */
  <C> Graph<E> with(HasOne<E, C> relation, Graph<C> child);
}
