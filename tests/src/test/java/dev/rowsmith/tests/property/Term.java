package dev.rowsmith.tests.property;

import dev.rowsmith.expr.Expr;
import java.util.function.Function;

/** An expression, and what it means by the manual, as a function in Java. Null is SQL's null. */
record Term<T>(Expr<T> expr, Function<Rows, T> meaning) {
  T on(Rows rows) {
    return meaning.apply(rows);
  }

  boolean holds(Rows rows) {
    return Boolean.TRUE.equals(on(rows));
  }
}
