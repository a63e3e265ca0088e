package dev.rowsmith.tests.transaction;

import static dev.rowsmith.Sql.rawQuery;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.ConnectionException;
import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.TransactionConflictException;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Threads;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;

/** Transactions that are run again. */
class RetryTest {
  private static final TransactionOptions RETRIED =
      TransactionOptions.defaults().retry(3, Duration.ofMillis(1));

  private final AtomicInteger runs = new AtomicInteger();

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void victimOfADeadlockRunsAgain(TestDb t) throws Exception {
    Database db = People.load(t);
    CountDownLatch bothLocked = new CountDownLatch(2);
    Threads.together(
        2,
        thread ->
            () ->
                db.inTransaction(
                    RETRIED,
                    tx -> {
                      runs.incrementAndGet();
                      tx.table(USER).find(1L + thread).increment(USER.logins);
                      bothLocked.countDown();
                      bothLocked.await();
                      return tx.table(USER).find(2L - thread).increment(USER.logins);
                    }));
    assertThat(runs).hasValueGreaterThanOrEqualTo(3);
    assertThat(People.logins(t)).startsWith(5L, 2L);
  }

  @DatabaseTest
  void stopsAtTheLimitAndKeepsNothing(TestDb t) {
    Database db = t.with(USER);
    assertThatThrownBy(
            () ->
                db.transaction(
                    RETRIED,
                    tx -> {
                      tx.table(USER).create(USER.row().name("n" + runs.incrementAndGet()));
                      tx.afterCommit(() -> runs.set(-1));
                      throw new TransactionConflictException("conflict", ErrorDetails.NONE, null);
                    }))
        .isInstanceOf(TransactionConflictException.class);
    assertThat(runs).hasValue(3);
    assertThat(t.count("user_account")).isZero();
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void commitWithAnUnknownOutcomeIsNotRetried(TestDb t) {
    Database db = t.with(USER);
    assertThatThrownBy(
            () ->
                db.transaction(
                    RETRIED,
                    tx -> {
                      tx.table(USER).create(USER.row().name("n" + runs.incrementAndGet()));
                      long own =
                          tx.run(rawQuery(DataType.LONG, "SELECT " + t.sql().connectionId()).one());
                      t.execute(t.sql().kill(own));
                    }))
        .isInstanceOf(ConnectionException.class)
        .hasMessageContaining("unknown whether");
    assertThat(runs).hasValue(1);
  }
}
