package dev.rowsmith.expr;

/** Something to sort by: an {@link Ordering}, or an {@link Expr}, which sorts from low to high. */
public sealed interface Sortable permits Expr, Ordering {}
