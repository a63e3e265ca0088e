package dev.rowsmith.tests.fault;

import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.zaxxer.hikari.HikariDataSource;
import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.error.ConnectionException;
import dev.rowsmith.servers.LoopbackProxy.Fate;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;

/** The connection is lost at each request of each kind of write in turn. */
class LostConnectionTest {
  private enum Loss {
    REQUEST_CUT,
    ANSWER_CUT,
    KILLED
  }

  private Ledger ledger;
  private Trap trap;
  private Database db;
  private int tries;

  private void start(TestDb t) {
    ledger = Ledger.in(t);
    trap = new Trap(t, "");
    db = ledger.open(trap.url(), Settings.defaults());
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void everyRouteIsAllOrNothing(TestDb t) {
    start(t);
    Jobs.byEachRoute(db).forEach(job -> sweep(job, false, Loss.values()));
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void smallWritesOnRememberedFactsAreAllOrNothing(TestDb t) {
    start(t);
    for (Loss loss : List.of(Loss.ANSWER_CUT, Loss.KILLED)) {
      Jobs.small().forEach(job -> sweep(job, true, loss));
    }
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void graphsReadBacksAndSessionsAreAllOrNothing(TestDb t) {
    start(t);
    Jobs.compound().forEach(job -> sweep(job, false, Loss.values()));
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void searchForABadRowIsAllOrNothing(TestDb t) {
    start(t);
    Insert<Wallet> write = Jobs.inserting(1).row(Jobs.row("old1")).onReject(1, reject -> {});

    sweep(Job.of("insert with a reject", write), false, Loss.ANSWER_CUT);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void longListThatIsCutOrKilledMidwayIsAllOrNothing(TestDb t) {
    start(t);
    sweep(Jobs.longList(), false, Loss.REQUEST_CUT, Loss.KILLED);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void usersPoolDoesNotKeepTheLostConnection(TestDb t) {
    ledger = Ledger.in(t);
    trap = new Trap(t, "");
    HikariDataSource pool = t.closeLater(new HikariDataSource());
    pool.setJdbcUrl(trap.url());
    pool.setMaximumPoolSize(1);
    db = Database.of(pool);
    Job job = Job.of("insert", Jobs.inserting(4).pageSize(2).via(t.fastestRoute()));

    sweep(job, false, Loss.ANSWER_CUT, Loss.KILLED);
  }

  /**
   * Each try costs a new connection, so the losses take turns. With {@code warm}, each try follows
   * a write that went well.
   */
  private void sweep(Job job, boolean warm, Loss... losses) {
    List<String> all = ledger.after(job, db);
    int failures = 0;
    for (int request = 0; ; request++) {
      Loss loss = losses[tries++ % losses.length];
      String what = "%s, %s at request %d".formatted(job, loss, request);
      long connection = ledger.connectionId(db);
      trap.after(request, () -> harm(loss, connection));

      Throwable thrown = catchThrowable(() -> job.run(db));

      boolean sprung = trap.remove();
      if (thrown == null) {
        assertThat(ledger.state()).as(what).isEqualTo(all);
        ledger.reset();
        if (!sprung) {
          break;
        }
        // The last request may be one that has no answer, so that the loss is yet to be noticed.
        Throwable unused = catchThrowable(() -> Ledger.assertWorks(db));
        continue;
      }
      failures++;
      assertThat(thrown).as(what).isInstanceOf(ConnectionException.class);
      Ledger.assertWorks(db);
      List<String> state = ledger.state();
      if (((ConnectionException) thrown).isOutcomeUnknown()) {
        assertThat(thrown).as(what).hasMessageNotContaining("Nothing was written");
        assertThat(state).as(what).isIn(all, ledger.untouched());
        ledger.reset();
      } else {
        assertThat(state).as(what).isEqualTo(ledger.untouched());
      }
      if (warm) {
        assertThat(ledger.after(job, db)).as(what).isEqualTo(all);
      }
    }
    assertThat(failures).as("%s", job).isPositive();
  }

  private Fate harm(Loss loss, long connection) {
    return switch (loss) {
      case REQUEST_CUT -> Fate.CUT;
      case ANSWER_CUT -> Fate.ANSWER_CUT;
      case KILLED -> {
        ledger.kill(connection);
        yield Fate.PASSES;
      }
    };
  }
}
