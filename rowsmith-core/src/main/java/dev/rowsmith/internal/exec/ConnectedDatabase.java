package dev.rowsmith.internal.exec;

import com.zaxxer.hikari.HikariDataSource;
import dev.rowsmith.Database;
import dev.rowsmith.Dialect;
import dev.rowsmith.SchemaDifference;
import dev.rowsmith.Session;
import dev.rowsmith.Transaction;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.TransactionConflictException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.check.SchemaCheck;
import dev.rowsmith.internal.dialect.Vendor;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.ConnectionSource;
import dev.rowsmith.internal.jdbc.Failures;
import dev.rowsmith.internal.jdbc.Fault;
import dev.rowsmith.internal.jdbc.Joins;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.OwnPool;
import dev.rowsmith.internal.jdbc.TransactionMode;
import dev.rowsmith.internal.jdbc.Wire;
import dev.rowsmith.internal.jdbc.WriterQueue;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.session.OpenSession;
import dev.rowsmith.internal.tree.Tuning;
import dev.rowsmith.shortcut.TableShortcuts;
import dev.rowsmith.statement.Explanation;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.table.Table;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A database. */
public final class ConnectedDatabase implements Database {
  /** Changes the schema. */
  @FunctionalInterface
  private interface SchemaChange {
    void apply(SchemaRunner runner, List<TableModel> tables) throws SQLException;
  }

  private final ConnectionSource source;
  private final Engine engine;
  private final Joins joins;
  private final Wire wire;
  private final WriterQueue writers = new WriterQueue();
  private final @Nullable Duration timeout;
  private final Runnable closer;
  private volatile boolean closed;

  private ConnectedDatabase(ConnectionSource source, Configuration settings, Runnable closer) {
    this.source = source;
    this.engine = new Engine(detect(source, settings), settings);
    this.wire = engine.wire();
    this.joins = new Joins(settings.access().joining());
    this.timeout = settings.tuning().timeout();
    this.closer = closer;
  }

  public static Database open(String url, Configuration settings) {
    HikariDataSource pool = Pools.open(Objects.requireNonNull(url, "url"), settings);
    try {
      return new ConnectedDatabase(new OwnPool(pool, pool::evictConnection), settings, pool::close);
    } catch (RuntimeException e) {
      pool.close();
      throw e;
    }
  }

  public static Database of(ConnectionSource source, Configuration settings) {
    return new ConnectedDatabase(source, settings, () -> {});
  }

  private static Vendor detect(ConnectionSource source, Configuration settings) {
    try {
      Connection connection = source.acquire();
      try {
        return Vendors.forProduct(connection.getMetaData());
      } finally {
        source.release(connection);
      }
    } catch (SQLException e) {
      throw unavailable(
          new Attempt("connect", null, Attempt.Effect.READS, settings.valuesShown()), e);
    }
  }

  private Link borrow(Attempt attempt) {
    if (closed) {
      throw new IllegalStateException("The database is closed.");
    }
    try {
      return Link.open(joins.sourceOr(source), wire, writers);
    } catch (SQLException e) {
      throw unavailable(attempt, e);
    }
  }

  private static RowsmithException unavailable(Attempt attempt, SQLException cause) {
    if (cause.getCause() instanceof InterruptedException) {
      Fault interrupt =
          Fault.of(Fault.Type.TIMEOUT)
              .explained("the thread was interrupted while it waited for a connection");
      return Failures.translate(attempt, cause, interrupt, null, null);
    }
    // A pool that is merely busy has no failure of its own to report.
    boolean busy =
        cause instanceof SQLTransientConnectionException
            && cause.getCause() == null
            && cause.getSQLState() == null;
    Fault fault =
        busy
            ? Fault.of(Fault.Type.TIMEOUT)
                .explained(
                    "no pooled connection became free. Inside a transaction, run statements on the transaction, not on the database")
            : Fault.of(Fault.Type.CONNECTION).explained(Fault.standard(cause).explanation());
    return Failures.translate(attempt, cause, fault, null, null);
  }

  private Call call(Attempt attempt) {
    return Call.borrowing(this::borrow, attempt);
  }

  @Override
  public <R extends @Nullable Object> R run(Statement<R> statement) {
    return engine.run(statement, this::call, Tuning.NONE);
  }

  @Override
  public Explanation explain(Statement<?> write) {
    return engine.explain(write, this::call, Tuning.NONE);
  }

  @Override
  public <R extends @Nullable Object, X extends Exception> R inTransaction(
      Transaction.Work<R, X> work) throws X {
    return inTransaction(TransactionMode.DEFAULT, work);
  }

  @Override
  public <R extends @Nullable Object, X extends Exception> R inTransaction(
      TransactionOptions options, Transaction.Work<R, X> work) throws X {
    TransactionMode mode = timed(options);
    for (int tried = 1; ; tried++) {
      try {
        return once(mode, work);
      } catch (TransactionConflictException e) {
        if (!mode.retries().pauseAfter(tried)) {
          throw e;
        }
      }
    }
  }

  private <R extends @Nullable Object, X extends Exception> R once(
      TransactionMode mode, Transaction.Work<R, X> work) throws X {
    try (Link link = linkFor(mode)) {
      return OpenTransaction.run(engine, link, mode, work);
    }
  }

  /** The options with the timeout that applies, which also limits the wait to start. */
  private TransactionMode timed(TransactionOptions options) {
    TransactionMode mode = (TransactionMode) options;
    return timeout == null || mode.tuning().timeout() != null
        ? mode
        : mode.statementTimeout(timeout);
  }

  /** A connection on which a transaction can start now. */
  private Link linkFor(TransactionMode mode) {
    Attempt attempt = engine.attempt("start a transaction", null, Attempt.Effect.READS);
    Link link = borrow(attempt);
    try {
      if (link.inTransaction() && (mode.sql() != null || mode.retries().attempts() > 1)) {
        throw attempt.refusal(
            UnsupportedFeatureException::new,
            "the connection is in a transaction already, whose options cannot change. Set them on the connection");
      }
      if (!mode.onlyReads()) {
        link.awaitTurn();
      }
      return link;
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  @Override
  public Session session(TransactionOptions options) {
    TransactionMode mode = timed(options);
    if (mode.retries().attempts() > 1) {
      throw new IllegalArgumentException(
          "A session cannot retry, since it does not know its work. Catch TransactionConflictException, roll back, and repeat the work.");
    }
    return new OpenSession(new SessionBackend(engine, mode, () -> linkFor(mode)));
  }

  @Override
  public void createTables(Table<?>... tables) {
    changeSchema("create", tables, SchemaRunner::create);
  }

  @Override
  public void dropTables(Table<?>... tables) {
    changeSchema("drop", tables, SchemaRunner::drop);
  }

  @Override
  public List<SchemaDifference> checkSchema(Table<?>... tables) {
    List<TableModel> models = Terms.models(tables);
    Vendor vendor = engine.vendor();
    try (Call call = call(engine.attempt("check " + models, null, Attempt.Effect.READS))) {
      try {
        List<SchemaDifference> differences =
            new SchemaCheck(
                    vendor.inspector(), vendor.catalog(), vendor.ddl(), call.forOneStatement())
                .run(models);
        call.commit();
        return differences;
      } catch (SQLException e) {
        throw call.failure(e);
      }
    }
  }

  private void changeSchema(String verb, Table<?>[] tables, SchemaChange change) {
    List<TableModel> models = Terms.models(tables);
    try (Call call = call(engine.attempt(verb + " " + models, null, Attempt.Effect.CHANGES))) {
      try {
        change.apply(new SchemaRunner(engine.vendor(), call), models);
      } catch (SQLException e) {
        throw call.failure(e);
      }
      call.commit();
    } finally {
      engine.tables().forgetAll();
    }
  }

  @Override
  public <E> TableShortcuts<E> table(Table<E> table) {
    return engine.shortcuts(this, table, this::call);
  }

  @Override
  public Dialect dialect() {
    return engine.vendor().dialect();
  }

  @Override
  public void close() {
    closed = true;
    closer.run();
  }
}
