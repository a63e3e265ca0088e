/** Statements: immutable values that a database or a transaction runs. */
@NullMarked
package dev.rowsmith.statement;

import org.jspecify.annotations.NullMarked;
