/** Typed SQL expressions, and what a statement can select or return. */
@NullMarked
package dev.rowsmith.expr;

import org.jspecify.annotations.NullMarked;
