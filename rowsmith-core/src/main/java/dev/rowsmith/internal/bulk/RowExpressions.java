package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.tree.Node;

/** Readies the expressions that come with a write's rows. */
public interface RowExpressions {
  /**
   * Applies the statement's scopes to an expression, and puts a value in place of each write in it.
   *
   * @param beforeWrite is called before each of those writes that has not run yet
   */
  Node ready(Node expression, Runnable beforeWrite);

  /**
   * Gives an action to call if the work from now on is undone, so that its writes can run again.
   */
  Runnable checkpoint();
}
