package dev.rowsmith.tests.fault;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.fault.WalletTable.WALLET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assumptions.assumeThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.error.ConnectionException;
import dev.rowsmith.error.QueryTimeoutException;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.Engines;
import dev.rowsmith.servers.LoopbackProxy.Fate;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Route;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Threads;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.sqlite.SQLiteDataSource;

/** A call runs out of time. */
class TimeoutTest {
  private static final Duration SHORT = Duration.ofMillis(40);

  /** Holds what each of the {@link Jobs} ends by writing. */
  static Connection block(Connection blocker) throws SQLException {
    blocker.setAutoCommit(false);
    try (var statement = blocker.createStatement()) {
      statement.execute("UPDATE wallet SET balance = 9 WHERE id = " + (Ledger.FIRST + 3));
      statement.execute("INSERT INTO wallet (owner, balance) VALUES ('new3', 9)");
    }
    return blocker;
  }

  @DatabaseTest
  void writeThatWaitsForALockIsUndone(TestDb t) throws SQLException {
    Ledger ledger = Ledger.in(t);
    List<Job> jobs = new ArrayList<>(Jobs.all(ledger.open()));
    jobs.add(Jobs.longList());
    Database db = ledger.open(Settings.defaults().statementTimeout(SHORT));
    Connection blocker = t.connect();
    for (Job job : jobs) {
      block(blocker);

      assertThatThrownBy(() -> job.run(db), "%s", job).isInstanceOf(QueryTimeoutException.class);

      blocker.rollback();
      ledger.assertUntouched(db, job);
    }
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void transactionGoesOnAfterAWriteThatTimedOut(TestDb t) throws SQLException {
    Ledger ledger = Ledger.in(t);
    Connection blocker = block(t.connect());

    ledger
        .open()
        .transaction(
            tx -> {
              for (Route route : t.routes()) {
                tx.run(insert(WALLET).row(Jobs.row("by " + route)));
                assertThatThrownBy(
                        () -> tx.run(Jobs.inserting(4).pageSize(2).via(route).timeout(SHORT)))
                    .isInstanceOf(QueryTimeoutException.class);
              }
            });

    blocker.rollback();
    assertThat(ledger.state()).hasSize(Ledger.WALLETS + t.routes().size());
  }

  @DatabaseTest
  void endlessStreamIsStoppedOnEveryRoute(TestDb t) {
    Ledger ledger = Ledger.in(t);
    Database db = ledger.open();
    for (Route route : t.routes()) {
      var rows = Stream.iterate(0, i -> i + 1).map(i -> Jobs.row("new" + i));

      assertThatThrownBy(
              () -> db.run(insert(WALLET).rows(rows).pageSize(100).via(route).timeout(SHORT)))
          .isInstanceOf(QueryTimeoutException.class);

      ledger.assertUntouched(db, route);
    }
  }

  /** A server could not be trusted to let the pool connect within so short a timeout. */
  @DatabaseTest(SQLITE)
  void waitForThePoolEndsAsATimeout(TestDb t) throws SQLException {
    Ledger ledger = Ledger.in(t);
    HikariDataSource pool = t.closeLater(new HikariDataSource());
    SQLiteDataSource file = new SQLiteDataSource();
    file.setUrl(t.url());
    pool.setDataSource(file);
    pool.setConnectionTimeout(250);
    pool.setMaximumPoolSize(1);
    Database db = Database.of(pool);
    Connection taken = pool.getConnection();

    assertThatThrownBy(() -> db.run(Jobs.inserting(4)))
        .isInstanceOf(QueryTimeoutException.class)
        .hasMessageContaining("no pooled connection");

    taken.close();
    ledger.assertUntouched(db, "pool");
  }

  /** The cases and the databases run side by side, since each has to wait. */
  @Test
  @Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void serverThatFallsSilentIsGivenUp() throws Exception {
    List<Engine> servers = Engines.selected().stream().filter(engine -> engine != SQLITE).toList();
    assumeThat(servers).isNotEmpty();
    Threads.together(
        servers.size(),
        i ->
            () -> {
              try (TestDb t = new TestDb(servers.get(i))) {
                fallSilent(t);
              }
              return true;
            });
  }

  private static void fallSilent(TestDb t) throws Exception {
    Ledger ledger = Ledger.in(t);
    List<String> silentFrom = List.of("page", "COMMIT", "alone");
    List<Callable<Boolean>> cases = new ArrayList<>();
    for (String text : silentFrom) {
      Trap trap = Trap.reading(t);
      Database db = ledger.open(trap.url(), Settings.defaults());
      Insert<Wallet> write =
          insert(WALLET)
              .rows(
                  IntStream.range(0, text.equals("alone") ? 1 : 4)
                      .mapToObj(i -> Jobs.row(text.toLowerCase(Locale.ROOT) + i))
                      .toList())
              .pageSize(2);
      trap.at(text, Fate.UNANSWERED);
      cases.add(() -> isUnknownOnceSilent(db, write));
    }

    assertThat(Threads.together(cases.size(), cases::get)).containsExactly(false, true, true);

    assertThat(ledger.rows("SELECT owner FROM wallet WHERE balance = 5 AND owner <> 'alone0'"))
        .containsExactlyInAnyOrder("commit0", "commit1", "commit2", "commit3");
  }

  private static boolean isUnknownOnceSilent(Database db, Insert<Wallet> write) {
    // On a slow machine, the time may be up before the server falls silent.
    for (Duration limit = Duration.ofMillis(250); ; limit = limit.multipliedBy(2)) {
      Statement<Long> limited = write.timeout(limit);
      Throwable thrown = catchThrowable(() -> db.run(limited));
      if (!(thrown instanceof QueryTimeoutException)) {
        assertThat(thrown).isInstanceOf(ConnectionException.class);
        Ledger.assertWorks(db);
        return ((ConnectionException) thrown).isOutcomeUnknown();
      }
    }
  }
}
