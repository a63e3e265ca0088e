package dev.rowsmith.tests.fault;

import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.fault.WalletTable.WALLET;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.Runner;
import dev.rowsmith.error.TransactionConflictException;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A table changes under a program whose connection has its statements prepared. */
class SchemaChangeTest {
  /** More runs than any driver, or Rowsmith, takes to prepare a statement on the server. */
  private static final int RUNS = 7;

  /** The second is as wide as the third, so that stale binary data would be taken for a number. */
  private static final List<String> TYPES = List.of("integer", "double precision", "bigint");

  private static void retype(TestDb t, Ledger ledger, String type) {
    if (t.engine() == SQLITE) {
      ledger.execute("DROP TABLE wallet");
    }
    ledger.execute(
        t.pick(
                "ALTER TABLE wallet ALTER balance TYPE %s",
                "ALTER TABLE wallet MODIFY balance %s NOT NULL",
                "CREATE TABLE wallet (id INTEGER PRIMARY KEY, owner text NOT NULL UNIQUE, balance %s NOT NULL)")
            .formatted(type));
    ledger.reset();
  }

  /** Runs each job until it is prepared, changes the type, and has a step run it again. */
  private static void assertEachFollows(
      TestDb t, Function<Database, List<Job>> jobs, UnaryOperator<Job> again) {
    Ledger ledger = Ledger.in(t);
    Database db = ledger.open();
    int changes = 0;
    for (Job job : jobs.apply(db)) {
      List<String> all = ledger.after(job, db);
      for (int run = 1; run < RUNS; run++) {
        job.run(db);
        ledger.reset();
      }
      String type = TYPES.get(changes++ % TYPES.size());

      retype(t, ledger, type);

      assertThat(ledger.after(again.apply(job), db)).as("%s into %s", job, type).isEqualTo(all);
    }
  }

  private static List<Job> readingTheColumn(Database db) {
    List<Job> jobs = new ArrayList<>(Jobs.compound());
    jobs.add(new Job("create", on -> on.table(WALLET).create(Jobs.row("new3"))));
    jobs.add(
        new Job(
            "upsert",
            on -> on.table(WALLET).findBy(WALLET.owner, "old3").upsert(Jobs.row("old3"))));
    jobs.add(Job.of("upsert with rows", Jobs.upserting().returning(WALLET)));
    jobs.add(new Job("transaction", on -> on.transaction(SchemaChangeTest::readAndWrite)));
    return jobs;
  }

  private static void readAndWrite(Runner on) {
    long balance = on.table(WALLET).find(Ledger.FIRST).get().balance;
    on.run(update(WALLET).set(WALLET.balance, balance + 5).where(WALLET.id.eq(Ledger.FIRST)));
  }

  @DatabaseTest
  void everyRouteFollowsAColumnsNewType(TestDb t) {
    assertEachFollows(t, Jobs::byEachRoute, job -> job);
  }

  @DatabaseTest
  void keptStatementsFollowAColumnsNewType(TestDb t) {
    List<Job> jobs = new ArrayList<>(Jobs.small());
    jobs.add(new Job("read and write", SchemaChangeTest::readAndWrite));

    assertEachFollows(t, db -> jobs, job -> job);
  }

  @DatabaseTest({MARIADB, MYSQL, SQLITE})
  void writesThatReadAColumnFollowItsNewType(TestDb t) {
    assertEachFollows(t, SchemaChangeTest::readingTheColumn, job -> job);
  }

  /** PostgreSQL refuses, once, a prepared statement whose result would have another type. */
  @DatabaseTest(POSTGRESQL)
  void writesThatReadARetypedColumnAreAtWorstAConflict(TestDb t) {
    assertEachFollows(t, SchemaChangeTest::readingTheColumn, SchemaChangeTest::retriedOnce);
  }

  private static Job retriedOnce(Job job) {
    return new Job(
        job.name(),
        db -> {
          try {
            job.run(db);
          } catch (TransactionConflictException e) {
            assertThat(e).hasMessageContaining("type has changed");
            job.run(db);
          }
        });
  }
}
