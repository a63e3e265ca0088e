package dev.rowsmith.expr;

import dev.rowsmith.internal.api.TupleValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of several results, each fetched by what was selected, and so with its type.
 *
 * <pre>{@code
 * Tuple row = db.run(select(USER.id, USER.name).one());
 * String name = row.get(USER.name);
 * }</pre>
 */
public sealed interface Tuple permits TupleValue {
  /**
   * The result for a column, expression or table.
   *
   * @throws IllegalArgumentException if it was not selected
   */
  <T extends @Nullable Object> T get(Selectable<T> selected);

  /**
   * The result for a label, or for a column's attribute name.
   *
   * @throws IllegalArgumentException if there is none, or it has another type
   */
  <T> @Nullable T get(String label, Class<T> type);

  /** The results, in the order they were selected. */
  List<@Nullable Object> values();
}
