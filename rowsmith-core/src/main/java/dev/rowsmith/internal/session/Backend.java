package dev.rowsmith.internal.session;

import dev.rowsmith.Dialect;
import dev.rowsmith.Session;
import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.jdbc.WriteWatcher;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Visibility;
import dev.rowsmith.shortcut.TableShortcuts;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.table.Table;
import org.jspecify.annotations.Nullable;

/** What a session needs of its database. */
public interface Backend {
  ManualTransaction begin(WriteWatcher watcher);

  /**
   * The statement as the interceptors leave it, with the options of the session and the database.
   */
  <R extends @Nullable Object> Command<R> prepare(Statement<R> statement);

  <E> TableShortcuts<E> shortcuts(Session session, Table<E> table);

  /** Which rows the session's statements see, unless they say otherwise. */
  Visibility visibility();

  Dialect dialect();
}
