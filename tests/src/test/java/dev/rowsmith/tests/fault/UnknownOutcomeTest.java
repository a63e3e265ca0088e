package dev.rowsmith.tests.fault;

import static dev.rowsmith.Sql.select;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.fault.WalletTable.WALLET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.Settings;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.ConnectionException;
import dev.rowsmith.servers.LoopbackProxy.Fate;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A lost connection says whether the work may have been stored. */
class UnknownOutcomeTest {
  private final AtomicInteger runs = new AtomicInteger();
  private Ledger ledger;
  private Trap trap;
  private Database db;

  private void start(TestDb t) {
    ledger = Ledger.in(t);
    trap = Trap.reading(t);
    db = ledger.open(trap.url(), Settings.defaults());
  }

  private static ConnectionException lost(ThrowingCallable call) {
    return assertThatExceptionOfType(ConnectionException.class).isThrownBy(call).actual();
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void lostCommitIsUnknownWhetherOrNotItArrivedAndIsNotRetried(TestDb t) {
    start(t);
    var retried = TransactionOptions.defaults().retry(5, Duration.ZERO);
    for (Fate fate : List.of(Fate.CUT, Fate.ANSWER_CUT)) {
      runs.set(0);
      trap.at("COMMIT", fate);

      ConnectionException failure =
          lost(
              () ->
                  db.transaction(
                      retried,
                      tx -> {
                        runs.incrementAndGet();
                        tx.afterCommit(runs::incrementAndGet);
                        tx.run(Jobs.inserting(2));
                      }));

      assertThat(failure.isOutcomeUnknown()).isTrue();
      assertThat(runs).hasValue(1);
      assertThat(ledger.state()).hasSize(Ledger.WALLETS + (fate == Fate.CUT ? 0 : 2));
    }
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void lostAnswerToAStatementThatCommitsByItselfIsUnknown(TestDb t) {
    start(t);
    for (int rows : List.of(1, 4)) {
      List<String> all = ledger.after(Job.of("insert", Jobs.inserting(rows)), db);
      trap.at("new3", Fate.ANSWER_CUT);

      ConnectionException failure = lost(() -> db.run(Jobs.inserting(rows)));

      assertThat(failure.isOutcomeUnknown()).isTrue();
      assertThat(failure).hasMessageContainingAll("wallet", "unknown whether");
      assertThat(ledger.state()).isEqualTo(all);
      ledger.reset();
    }
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void lossWhileTheCatalogIsReadIsKnown(TestDb t) {
    start(t);
    trap.at("wallet", Fate.ANSWER_CUT);

    ConnectionException failure = lost(() -> db.run(Jobs.inserting(1)));

    assertThat(failure.isOutcomeUnknown()).isFalse();
    assertThat(failure).hasMessageEndingWith("Nothing was written.");
    ledger.assertUntouched(db, failure);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void lossBeforeTheCommitIsKnownEvenIfItIsCaught(TestDb t) {
    start(t);
    trap.at("new3", Fate.ANSWER_CUT);

    ConnectionException failure =
        lost(
            () ->
                db.transaction(
                    tx ->
                        assertThat(lost(() -> tx.run(Jobs.inserting(1))).isOutcomeUnknown())
                            .isFalse()));

    assertThat(failure.isOutcomeUnknown()).isFalse();
    ledger.assertUntouched(db, failure);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void lostCommitOfAReadIsKnown(TestDb t) {
    start(t);
    var readOnly = TransactionOptions.defaults().readOnly();

    trap.at("COMMIT", Fate.CUT);
    assertThat(lost(() -> db.run(select(WALLET).forEach(row -> {}))).isOutcomeUnknown()).isFalse();

    trap.at("COMMIT", Fate.CUT);
    assertThat(
            lost(() -> db.transaction(readOnly, tx -> tx.run(select(WALLET)))).isOutcomeUnknown())
        .isFalse();
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void lossInPlainJdbcFailsTheRestOfTheTransaction(TestDb t) {
    start(t);
    trap.at("SELECT 42", Fate.CUT);

    ConnectionException failure =
        lost(
            () ->
                db.transaction(
                    tx -> {
                      tx.run(Jobs.inserting(1));
                      try (var statement = tx.connection().createStatement()) {
                        assertThatThrownBy(() -> statement.execute("SELECT 42"))
                            .isInstanceOf(SQLException.class);
                      }
                      tx.run(Jobs.updating());
                    }));

    assertThat(failure.isOutcomeUnknown()).isFalse();
    ledger.assertUntouched(db, failure);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void sessionGoesOnAfterALostCommitWithWhatWasStored(TestDb t) {
    start(t);
    for (Fate fate : List.of(Fate.CUT, Fate.ANSWER_CUT)) {
      try (Session session = db.session()) {
        Wallet wallet = session.get(WALLET, Ledger.FIRST);
        wallet.balance = 5;
        trap.at("COMMIT", fate);

        assertThat(lost(session::commit).isOutcomeUnknown()).isTrue();

        assertThat(wallet.balance).isEqualTo(fate == Fate.CUT ? 0 : 5);
        session.add(WALLET, Wallet.of(fate.name(), 1));
        session.commit();
      }
    }
    assertThat(ledger.state()).hasSize(Ledger.WALLETS + 2);
  }
}
