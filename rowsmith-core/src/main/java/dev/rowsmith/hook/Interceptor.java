package dev.rowsmith.hook;

import dev.rowsmith.statement.Statement;

/**
 * Sees each statement before it runs. It can return the statement, return another that gives the
 * same kind of result, or throw.
 */
@FunctionalInterface
public interface Interceptor {
  /** Gives the statement to run. {@link Statement#structure()} shows what this one does. */
  Statement<?> intercept(Statement<?> statement);
}
