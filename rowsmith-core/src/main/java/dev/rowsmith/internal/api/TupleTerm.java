package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.expr.TupleExpr;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.statement.Read;
import java.util.Collection;
import java.util.List;

/** A tuple of expressions. */
public record TupleTerm(Projection<Tuple> projection) implements TupleExpr {
  @Override
  public Condition in(Collection<? extends List<?>> rows) {
    return Conditions.inRows(projection.nodes(), rows);
  }

  @Override
  public Condition in(Read<Tuple> query) {
    return Conditions.in(projection.nodes(), query);
  }
}
