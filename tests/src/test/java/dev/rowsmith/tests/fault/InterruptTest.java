package dev.rowsmith.tests.fault;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.fault.WalletTable.WALLET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.error.QueryTimeoutException;
import dev.rowsmith.servers.LoopbackProxy.Fate;
import dev.rowsmith.statement.Route;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** The calling thread is interrupted. */
class InterruptTest {
  /** Also checks that the thread still knows of the interrupt, and clears that. */
  private static void assertInterrupted(ThrowingCallable call) {
    Throwable thrown = catchThrowable(call);
    assertThat(Thread.interrupted()).as("the interrupt is kept").isTrue();
    assertThat(thrown)
        .isInstanceOf(QueryTimeoutException.class)
        .hasMessageContaining("interrupted");
  }

  @DatabaseTest
  void loadStopsAndIsUndoneOnEveryRoute(TestDb t) {
    Ledger ledger = Ledger.in(t);
    Database db = ledger.open();
    for (Route route : t.routes()) {
      for (int at : List.of(0, 5)) {
        AtomicInteger read = new AtomicInteger();
        var rows =
            IntStream.range(0, 100)
                .mapToObj(
                    i -> {
                      if (read.getAndIncrement() == at) {
                        Thread.currentThread().interrupt();
                      }
                      return Jobs.row("new" + i);
                    });

        assertInterrupted(() -> db.run(insert(WALLET).rows(rows).pageSize(2).via(route)));

        assertThat(read).hasValueLessThan(10);
        ledger.assertUntouched(db, route);
      }
    }
  }

  @DatabaseTest
  void transactionStopsAtItsNextStatement(TestDb t) {
    Ledger ledger = Ledger.in(t);
    Database db = ledger.open();

    assertInterrupted(
        () ->
            db.transaction(
                tx -> {
                  tx.run(Jobs.inserting(1));
                  Thread.currentThread().interrupt();
                  tx.run(Jobs.updating());
                }));

    ledger.assertUntouched(db, "transaction");
  }

  @DatabaseTest
  void callThatStartsAfterAnInterruptRunsSoThatATaskCanTidyUp(TestDb t) {
    Ledger ledger = Ledger.in(t);
    Database db = Database.of(t.connect());

    Thread.currentThread().interrupt();
    long written = db.run(Jobs.inserting(4).pageSize(2));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(written).isEqualTo(4);
    assertThat(ledger.state()).hasSize(Ledger.WALLETS + 4);
  }

  @DatabaseTest
  void waitForThePoolEnds(TestDb t) {
    Ledger ledger = Ledger.in(t);
    Database db = ledger.open();

    db.transaction(
        holdsTheConnection -> {
          Thread.currentThread().interrupt();
          assertInterrupted(() -> db.run(Jobs.inserting(4)));
        });

    ledger.assertUntouched(db, "pool");
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void writeThatWaitsForALockStopsOnceItHasIt(TestDb t) throws Exception {
    Ledger ledger = Ledger.in(t);
    Trap trap = Trap.reading(t);
    Database db = ledger.open(trap.url(), Settings.defaults());
    Connection blocker = TimeoutTest.block(t.connect());
    Thread caller = Thread.currentThread();
    trap.when(
        request -> request.contains("new3"),
        () -> {
          caller.interrupt();
          new Thread(new FutureTask<>(() -> release(blocker))).start();
          return Fate.PASSES;
        });

    assertInterrupted(() -> db.run(Jobs.inserting(2).row(Jobs.row("last")).pageSize(2)));

    ledger.assertUntouched(db, "lock");
  }

  private static boolean release(Connection blocker) throws SQLException {
    blocker.rollback();
    return true;
  }
}
