package dev.rowsmith.expr;

import dev.rowsmith.internal.api.Terms;

/**
 * A named place for a value, which {@code Sql.param} makes. Parameters of one name in one statement
 * get one value.
 *
 * @param <T> its Java type
 */
public sealed interface Param<T> extends Expr<T> permits Terms.ParamTerm {
  /** Its name. */
  String name();
}
