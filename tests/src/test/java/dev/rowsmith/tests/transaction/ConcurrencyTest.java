package dev.rowsmith.tests.transaction;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rowsmith.Database;
import dev.rowsmith.Isolation;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.QueryTimeoutException;
import dev.rowsmith.error.TransactionConflictException;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.tests.model.Item;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Threads;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CyclicBarrier;

/** Writers that meet. */
class ConcurrencyTest {

  private static Insert<Item> keyed(long id, int writer) {
    return insert(ITEM).entity(new Item(id, "a", writer));
  }

  @DatabaseTest
  void eachThreadGetsItsOwnRowsKeys(TestDb t) throws Exception {
    Database db = t.with(ITEM);
    Insert<Item> shared = Items.inserting(1000).pageSize(250);
    List<List<Long>> keys =
        Threads.together(
            4, writer -> () -> db.run(shared.set(ITEM.name, "w" + writer).returning(ITEM.id)));
    for (int writer = 0; writer < 4; writer++) {
      assertThat(t.column("SELECT id FROM item WHERE name = 'w" + writer + "' ORDER BY qty"))
          .hasSize(1000)
          .isEqualTo(keys.get(writer));
    }
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void deadlocksVictimCannotCommitEvenIfItCatchesTheFailure(TestDb t) throws Exception {
    Database db = t.with(ITEM);
    CyclicBarrier bothHoldOne = new CyclicBarrier(2);
    List<Throwable> outcomes =
        Threads.together(
            2,
            writer ->
                () ->
                    catchThrowable(
                        () ->
                            db.transaction(
                                tx -> {
                                  tx.run(keyed(1 + writer, writer));
                                  bothHoldOne.await();
                                  try {
                                    tx.run(keyed(2 - writer, writer));
                                  } catch (TransactionConflictException e) {
                                    assertThatThrownBy(() -> tx.run(keyed(9, writer)))
                                        .isInstanceOf(TransactionConflictException.class);
                                  }
                                })));
    long winner = outcomes.indexOf(null);
    assertThat(outcomes)
        .filteredOn(Objects::nonNull)
        .singleElement()
        .isInstanceOf(TransactionConflictException.class);
    assertThat(t.column("SELECT qty FROM item")).containsExactly(winner, winner);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void serializableLetsOnlyOneOfTwoSkewedWritesThrough(TestDb t) throws Exception {
    Database db = t.with(ITEM);
    CyclicBarrier bothHaveRead = new CyclicBarrier(2);
    List<Throwable> outcomes =
        Threads.together(
            2,
            writer ->
                () ->
                    catchThrowable(
                        () ->
                            db.transaction(
                                TransactionOptions.defaults().isolation(Isolation.SERIALIZABLE),
                                tx -> {
                                  assertThat(tx.run(select(ITEM))).isEmpty();
                                  bothHaveRead.await();
                                  tx.run(keyed(1 + writer, writer));
                                })));
    assertThat(outcomes)
        .filteredOn(Objects::nonNull)
        .singleElement()
        .isInstanceOf(TransactionConflictException.class);
    assertThat(t.count("item")).isEqualTo(1);
  }

  @DatabaseTest(SQLITE)
  void transactionsThatReadFirstTakeTurns(TestDb t) throws Exception {
    Database db = t.with(ITEM);
    Threads.together(
        4,
        writer ->
            () -> db.inTransaction(tx -> tx.run(keyed(tx.run(select(ITEM)).size() + 1, writer))));
    assertThat(t.column("SELECT id FROM item ORDER BY id")).containsExactly(1L, 2L, 3L, 4L);
  }

  @DatabaseTest
  void lockThatIsNotGrantedIsATimeoutAndSparesTheConnection(TestDb t) throws SQLException {
    Connection impatient = t.connect();
    try (var statement = impatient.createStatement()) {
      statement.execute(
          t.pick(
              "SET lock_timeout = 1",
              "SET innodb_lock_wait_timeout = 0",
              "PRAGMA busy_timeout = 0"));
    }
    Database second = Database.of(impatient);
    t.with(ITEM)
        .transaction(
            tx -> {
              tx.run(keyed(1, 0));
              assertThatThrownBy(() -> second.run(keyed(2, 1).entity(new Item(1L, "b", 1))))
                  .isInstanceOf(QueryTimeoutException.class);
            });
    assertThat(impatient.getAutoCommit()).isTrue();
    second.run(keyed(3, 1).entity(new Item(4L, "b", 1)));
    assertThat(t.column("SELECT id FROM item ORDER BY id")).containsExactly(1L, 3L, 4L);
  }
}
