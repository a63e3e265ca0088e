package dev.rowsmith.internal.exec;

import dev.rowsmith.Dialect;
import dev.rowsmith.Session;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.TransactionMode;
import dev.rowsmith.internal.jdbc.WriteWatcher;
import dev.rowsmith.internal.session.Backend;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Visibility;
import dev.rowsmith.shortcut.TableShortcuts;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.table.Table;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A database, as a session uses it. */
record SessionBackend(Engine engine, TransactionMode mode, Supplier<Link> links)
    implements Backend {
  @Override
  public ManualTransaction begin(WriteWatcher watcher) {
    Link link = links.get();
    try {
      return new ManualTransaction(engine, link, mode, watcher);
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  @Override
  public <R extends @Nullable Object> Command<R> prepare(Statement<R> statement) {
    return engine.prepare(statement, mode.tuning());
  }

  @Override
  public <E> TableShortcuts<E> shortcuts(Session session, Table<E> table) {
    return engine.shortcuts(
        session, table, attempt -> ((OpenTransaction) session.untracked()).call(attempt));
  }

  @Override
  public Visibility visibility() {
    return engine.visibility(mode.tuning());
  }

  @Override
  public Dialect dialect() {
    return engine.vendor().dialect();
  }
}
