package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.relation.Graph;
import dev.rowsmith.table.Cells;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Extractor;
import dev.rowsmith.table.Row;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An insert that has no rows yet. Adding rows, in any of these forms and any number of times, makes
 * it runnable; they are written in the order they were added.
 *
 * <p>A collection is copied when it is added. Any other iterable is read each time the statement
 * runs. A stream is read when the statement runs, and closed, so that statement runs only once.
 * Neither is ever held in memory whole.
 *
 * @param <E> the table's entity
 */
public sealed interface InsertInto<E> permits InsertStart, Insert {
  /** Adds a row. */
  default Insert<E> row(Row<E> row) {
    return rows(List.of(row));
  }

  /** Adds rows. They may set different columns; what a row omits takes its default. */
  Insert<E> rows(Iterable<? extends Row<E>> rows);

  /** Adds rows from a stream. */
  Insert<E> rows(Stream<? extends Row<E>> rows);

  /**
   * Adds rows that may lack required columns, because {@code set} or {@code fallback} supplies
   * them.
   */
  Insert<E> partialRows(Iterable<? extends Cells<E>> rows);

  /** Adds partial rows from a stream. */
  Insert<E> partialRows(Stream<? extends Cells<E>> rows);

  /**
   * Adds rows with their children. Each table gets a bulk write, and each child its parent's key.
   * The count, and what is returned, are of these rows alone.
   */
  Insert<E> graphs(Iterable<Graph<E>> graphs);

  /** Adds graphs from a stream. */
  Insert<E> graphs(Stream<Graph<E>> graphs);

  /**
   * Adds a row that sets nothing: it has only defaults, and what {@code set} and {@code fallback}
   * supply.
   */
  Insert<E> defaultRow();

  /** Adds an entity. */
  default Insert<E> entity(E entity) {
    return entities(List.of(entity));
  }

  /** Adds entities. A null in a column that has a default takes the default; see {@link Nulls}. */
  Insert<E> entities(Iterable<? extends E> entities);

  /** Adds entities from a stream. */
  Insert<E> entities(Stream<? extends E> entities);

  /** Adds a map. */
  default Insert<E> map(Map<String, ?> map, MapOption... options) {
    return maps(List.of(map), options);
  }

  /**
   * Adds maps, keyed by attribute. Values may be as a JSON parser gives them: numbers convert where
   * nothing is lost, and ISO dates and times, UUIDs and enum names convert from text.
   */
  Insert<E> maps(Iterable<? extends Map<String, ?>> maps, MapOption... options);

  /** Adds maps from a stream. */
  Insert<E> maps(Stream<? extends Map<String, ?>> maps, MapOption... options);

  /**
   * Adds rows that are lists with one value for each of these columns. Values convert as in maps.
   */
  Insert<E> tuples(List<? extends Column<E, ?>> columns, Iterable<? extends List<?>> tuples);

  /** Adds tuples from a stream. */
  Insert<E> tuples(List<? extends Column<E, ?>> columns, Stream<? extends List<?>> tuples);

  /**
   * Adds objects of any type, with an extractor for each column.
   *
   * <pre>{@code
   * insert(USER).objects(people, List.of(USER.name.from(Person::login), USER.logins.from(Person::visits)))
   * }</pre>
   */
  <S> Insert<E> objects(Iterable<? extends S> objects, List<Extractor<E, S>> extractors);

  /** Adds objects from a stream. */
  <S> Insert<E> objects(Stream<? extends S> objects, List<Extractor<E, S>> extractors);

  /**
   * Adds a row in your own SQL, with a value for each column: {@code rawRow(columns, "lower(?), 1 +
   * 1", name)}. See {@code Sql.raw}.
   */
  Insert<E> rawRow(List<? extends Column<E, ?>> columns, String sql, Object... arguments);

  /** Gives a column this value in every row, whatever the row says. */
  <T extends @Nullable Object> InsertInto<E> set(Column<E, T> column, T value);

  /** Gives a column this expression in every row, whatever the row says. */
  <T extends @Nullable Object> InsertInto<E> set(Column<E, T> column, Expr<? extends T> value);

  /**
   * Gives a column this value in each row that does not set it, ahead of the column's own default.
   */
  <T extends @Nullable Object> InsertInto<E> fallback(Column<E, T> column, T value);

  /** Gives a column this expression in each row that does not set it. */
  <T extends @Nullable Object> InsertInto<E> fallback(Column<E, T> column, Expr<? extends T> value);
}
