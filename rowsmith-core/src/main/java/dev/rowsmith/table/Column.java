package dev.rowsmith.table;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.api.ColumnExtractor;
import dev.rowsmith.internal.api.Terms;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table.
 *
 * @param <E> the table's entity
 * @param <T> the column's Java type
 */
public sealed interface Column<E, T extends @Nullable Object> extends Expr<T>
    permits NumberColumn, TextColumn, JsonColumn, Terms.PlainColumnTerm {
  /** The name in the database. */
  String name();

  /** The name in Java. The attributes of an embedded value are dotted: {@code address.city}. */
  String attribute();

  /** Says how to get this column's value from an object: {@code USER.name.from(Person::login)}. */
  default <S> Extractor<E, S> from(Function<S, ? extends T> getter) {
    return new ColumnExtractor<>(Terms.column(this), getter);
  }
}
