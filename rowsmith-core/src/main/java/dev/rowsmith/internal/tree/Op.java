package dev.rowsmith.internal.tree;

import dev.rowsmith.expr.JsonPath;

/**
 * The operations. Unless a constant says otherwise, the operands are SQL's, in order, and there is
 * no detail.
 */
public enum Op {
  /** Any number of operands, so that a long chain is no deeper than a short one. */
  AND,
  OR,
  NOT,
  EQUAL,
  NOT_EQUAL,
  LESS,
  LESS_OR_EQUAL,
  GREATER,
  GREATER_OR_EQUAL,
  /** Equality under which null equals null. */
  SAME,
  IS_NULL,
  /** An expression or a {@link #ROW}, and then values or rows of values, none of them null. */
  IN_LIST,
  /** An expression or a {@link #ROW}, and a sub-query. */
  IN_QUERY,
  EXISTS,
  ROW,
  LIKE,
  ILIKE,
  PLUS,
  MINUS,
  TIMES,
  DIVIDE,
  MODULO,
  NEGATE,
  ABS,
  CONCAT,
  LOWER,
  UPPER,
  LENGTH,
  /** Pairs of a condition and a result, and then the result otherwise. */
  CASE,
  COALESCE,
  CAST,
  /** With no operand, of all rows. */
  COUNT,
  COUNT_DISTINCT,
  SUM,
  MIN,
  MAX,
  NOW,
  /** The detail of this and the next four is a {@link JsonPath}. */
  JSON_GET,
  JSON_TEXT,
  JSON_SET,
  JSON_INSERT,
  JSON_REMOVE,
  /** Text, a number or a boolean as JSON. Null gives JSON's null. */
  TO_JSON,
  /** The column that is the detail, of the row that an upsert was to insert. */
  PROPOSED,
  /** See {@link Conflict#OUTCOME}. */
  OUTCOME,
  /**
   * A column of the table that a relation starts from, in the relation's sub-query. {@link
   * NameResolver} checks that a statement around the sub-query has that table.
   */
  OWNER_COLUMN,
  /** A column of the query that an insert takes its rows from. The detail is its position. */
  QUERY_COLUMN,
  /** A value as bare text, which takes its type and collation from the other selects of a union. */
  UNTYPED,
  /** Text that is known to have at most as many bytes as the detail says. */
  SHORT_TEXT,
  /** The detail is the label. */
  LABEL,
  /** Raw SQL. The detail is the function that gives its value in Java. */
  EVALUATED,
  /** The default of the column that is the detail, in VALUES. */
  DEFAULT,
  /** The detail is a list of fragments of SQL, with an operand between each two. */
  RAW;

  public boolean isAggregate() {
    return this == COUNT || this == COUNT_DISTINCT || this == SUM || this == MIN || this == MAX;
  }

  /** Whether applying it again adds an operand, rather than a level. */
  public boolean isChained() {
    return this == AND || this == OR || this == CONCAT || this == COALESCE;
  }

  public boolean isArithmetic() {
    return this == PLUS
        || this == MINUS
        || this == TIMES
        || this == DIVIDE
        || this == MODULO
        || this == NEGATE
        || this == ABS;
  }

  /** Whether it asks which of two values comes first. */
  public boolean orders() {
    return this == LESS || this == LESS_OR_EQUAL || this == GREATER || this == GREATER_OR_EQUAL;
  }
}
