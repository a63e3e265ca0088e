package dev.rowsmith.tests.fault;

import static dev.rowsmith.Sql.rawWrite;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.fault.EntryTable.ENTRY;
import static dev.rowsmith.tests.fault.WalletTable.WALLET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.Sql;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.TestDb;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Four wallets for a test to write over, and plain JDBC to see what became of them. */
final class Ledger implements AutoCloseable {
  /** The key of the first wallet, beyond those that PostgreSQL's sequence gives. */
  static final long FIRST = 1_000_000_000;

  static final int WALLETS = 4;

  private final TestDb t;
  private final Connection connection;
  private final Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();
  private final List<String> untouched;

  private Ledger(TestDb t) {
    this.t = t;
    this.connection = t.connect();
    Database.of(connection).createTables(WALLET, ENTRY);
    reset();
    this.untouched = state();
  }

  static Ledger in(TestDb t) {
    return t.closeLater(new Ledger(t));
  }

  /** Rowsmith on one connection, so that the next call fails if that is leaked or left broken. */
  Database open(String url, Settings settings) {
    return t.closeLater(Database.open(url, settings.poolSize(1)));
  }

  Database open(Settings settings) {
    return open(t.url(), settings);
  }

  Database open() {
    return open(Settings.defaults());
  }

  /** All that is committed, without the generated keys. */
  List<String> state() {
    String whole = t.usually("integer").on(Engine.MYSQL, "signed").get();
    return rows(
        "SELECT owner, CAST(balance AS "
            + whole
            + "), amount FROM wallet LEFT JOIN entry ON wallet_id = wallet.id ORDER BY 1, 3");
  }

  List<String> untouched() {
    return untouched;
  }

  /** The state that a write leaves when nothing goes wrong. It is then put back. */
  List<String> after(Job job, Database db) {
    job.run(db);
    List<String> all = state();
    assertThat(all).as("%s", job).isNotEqualTo(untouched);
    reset();
    return all;
  }

  /** Checks that nothing is stored, and that nothing is waiting for the next call to commit it. */
  void assertUntouched(Database db, Object what) {
    assertWorks(db);
    assertThat(state()).as("%s", what).isEqualTo(untouched);
  }

  /** Checks that the next call can write. */
  static void assertWorks(Database db) {
    long matched =
        db.inTransaction(
            TransactionOptions.defaults().statementTimeout(Duration.ZERO),
            tx -> tx.run(rawWrite("UPDATE wallet SET balance = balance WHERE id = ?", FIRST)));
    assertThat(matched).isEqualTo(1);
  }

  void reset() {
    execute("DELETE FROM entry");
    execute("DELETE FROM wallet");
    execute(
        IntStream.range(0, WALLETS)
            .mapToObj(i -> "(%d, 'old%d', 0)".formatted(FIRST + i, i))
            .collect(
                Collectors.joining(", ", "INSERT INTO wallet (id, owner, balance) VALUES ", "")));
  }

  /** The server's number for the database's one connection. */
  long connectionId(Database db) {
    return db.run(select(Sql.raw(DataType.LONG, t.sql().connectionId())).one());
  }

  void kill(long connectionId) {
    execute(t.pick("SELECT pg_terminate_backend(%d)", "KILL %d", "").formatted(connectionId));
  }

  synchronized void execute(String sql) {
    try (var statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  synchronized List<String> rows(String sql) {
    try (var statement = connection.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      List<String> rows = new ArrayList<>();
      while (row.next()) {
        List<String> values = new ArrayList<>();
        for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
          values.add(row.getString(i));
        }
        rows.add(String.join(" ", values));
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  /** Checks that the threads of the databases that were opened, and are closed by now, end. */
  @Override
  public void close() {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (!threadsBefore.contains(thread) && thread.getName().matches("rowsmith.*|HikariPool.*")) {
        assertThatCode(() -> thread.join(60_000)).doesNotThrowAnyException();
        assertThat(thread.isAlive()).as("%s is alive", thread).isFalse();
      }
    }
  }
}
