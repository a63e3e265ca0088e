package dev.rowsmith.statement;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.NumberExpr;
import dev.rowsmith.expr.TextExpr;
import dev.rowsmith.internal.api.CteTerm;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.table.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * A named query, which can be read like a table. Each of its columns is found by what the query
 * selected.
 *
 * <pre>{@code
 * var orders = count();
 * var busy = cte("busy", select(ORDER.userId, orders).groupBy(ORDER.userId));
 * select(USER.name, busy.get(orders)).join(busy, busy.get(ORDER.userId).eq(USER.id))
 * }</pre>
 *
 * @param <T> what each row of the query gives
 */
public sealed interface Cte<T extends @Nullable Object> extends RowSource<T> permits CteTerm {
  /**
   * The column for one of the query's expressions.
   *
   * @throws IllegalArgumentException if the query does not select it
   */
  <V extends @Nullable Object> Expr<V> get(Expr<V> selected);

  /** As {@link #get(Expr)}, for a number. */
  default <N extends @Nullable Number> NumberExpr<N> get(NumberExpr<N> selected) {
    return Terms.number(Terms.node(get((Expr<N>) selected)));
  }

  /** As {@link #get(Expr)}, for text. */
  default <S extends @Nullable String> TextExpr<S> get(TextExpr<S> selected) {
    return Terms.text(Terms.node(get((Expr<S>) selected)));
  }

  /** The same CTE under another name, for using it twice in one select. */
  Cte<T> as(String alias);
}
