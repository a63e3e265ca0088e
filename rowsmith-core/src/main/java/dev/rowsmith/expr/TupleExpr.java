package dev.rowsmith.expr;

import dev.rowsmith.internal.api.TupleTerm;
import dev.rowsmith.statement.Read;
import java.util.Collection;
import java.util.List;

/** Several columns or expressions, which can be selected together or compared together. */
public sealed interface TupleExpr extends Selectable<Tuple> permits TupleTerm {
  /**
   * True if the expressions have the values of one of these lists. Values convert as in an insert's
   * maps, and none may be null.
   */
  Condition in(Collection<? extends List<?>> rows);

  /** True if the expressions have the values of one of the query's rows. */
  Condition in(Read<Tuple> query);

  /** The opposite of {@link #in(Collection)}. */
  default Condition notIn(Collection<? extends List<?>> rows) {
    return in(rows).not();
  }

  /** The opposite of {@link #in(Read)}. */
  default Condition notIn(Read<Tuple> query) {
    return in(query).not();
  }
}
