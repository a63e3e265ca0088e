package dev.rowsmith.tests.transaction;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rowsmith.Database;
import dev.rowsmith.Isolation;
import dev.rowsmith.Transaction;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Route;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.TestDb;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Commit, rollback, nesting and options. */
class TransactionsTest {
  private static final String NAMES = "SELECT name FROM user_account ORDER BY id";

  private static Insert<User> adding(String... names) {
    return insert(USER).rows(Stream.of(names).map(name -> USER.row().name(name)).toList());
  }

  @DatabaseTest
  void workIsCommittedWhenItReturnsAndUnseenUntilThen(TestDb t) {
    long id =
        t.with(USER)
            .inTransaction(
                tx -> {
                  long key = tx.run(adding("ada").returning(USER.id).one());
                  assertThat(t.count("user_account")).isZero();
                  return key;
                });
    assertThat(t.column("SELECT id FROM user_account")).containsExactly(id);
  }

  @DatabaseTest
  void anythingThrownRollsBackAndIsPassedOnUnchanged(TestDb t) {
    Database db = t.with(USER);
    var checked = new IOException("mine");
    var error = new LinkageError("mine");
    assertThatThrownBy(
            () ->
                db.transaction(
                    tx -> {
                      tx.run(adding("ada"));
                      throw checked;
                    }))
        .isSameAs(checked);
    assertThatThrownBy(
            () ->
                db.transaction(
                    tx -> {
                      tx.run(adding("ada", "bo"));
                      throw error;
                    }))
        .isSameAs(error);
    assertThat(t.count("user_account")).isZero();
  }

  @DatabaseTest
  void nestedFailureUndoesOnlyItsOwnLevel(TestDb t) {
    t.with(USER)
        .transaction(
            outer -> {
              outer.run(adding("before"));
              assertThatThrownBy(
                      () ->
                          outer.transaction(
                              middle -> {
                                middle.transaction(inner -> inner.run(adding("inner")));
                                middle.run(adding("middle"));
                                throw new IOException("mine");
                              }))
                  .isInstanceOf(IOException.class);
              outer.transaction(inner -> inner.run(adding("after")));
            });
    assertThat(t.strings(NAMES)).containsExactly("before", "after");
  }

  @DatabaseTest
  void caughtFailureKeepsEarlierWorkByEveryRoute(TestDb t) {
    Database db = t.with(USER);
    for (Route route : t.routes()) {
      db.transaction(
          tx -> {
            tx.run(adding("ada"));
            assertThatThrownBy(() -> tx.run(adding("x", "y", "z", "ada").pageSize(2).via(route)))
                .isInstanceOf(UniqueViolationException.class)
                .hasMessageContaining("rows[3]");
            assertThatThrownBy(() -> tx.run(adding("ada")))
                .isInstanceOf(UniqueViolationException.class);
            tx.run(adding("bo"));
          });
      assertThat(t.strings(NAMES)).containsExactly("ada", "bo");
      t.execute("DELETE FROM user_account");
    }
  }

  @DatabaseTest
  void caughtFailureOfAnyStatementKeepsEarlierWork(TestDb t) {
    t.with(USER)
        .transaction(
            tx -> {
              tx.run(adding("ada", "bo"));
              assertThatThrownBy(() -> tx.run(select(ITEM))).isInstanceOf(RowsmithException.class);
              assertThatThrownBy(() -> tx.run(Items.inserting(1)))
                  .isInstanceOf(RowsmithException.class);
              assertThatThrownBy(() -> tx.explain(Items.inserting(1)))
                  .isInstanceOf(RowsmithException.class);
              assertThatThrownBy(() -> tx.run(update(USER).set(USER.name, "same").all()))
                  .isInstanceOf(UniqueViolationException.class);
            });
    assertThat(t.strings(NAMES)).containsExactly("ada", "bo");
  }

  @DatabaseTest
  void caughtFailureInPlainJdbcStoresTheWorkOrFailsTheCommit(TestDb t) {
    Database db = t.with(USER);
    Throwable failure =
        catchThrowable(
            () ->
                db.transaction(
                    tx -> {
                      tx.run(adding("ada"));
                      try (var statement = tx.connection().createStatement()) {
                        assertThatThrownBy(() -> statement.execute("SELECT * FROM missing"))
                            .isInstanceOf(SQLException.class);
                      }
                    }));
    if (t.engine() == POSTGRESQL) {
      assertThat(failure).isInstanceOf(RowsmithException.class).hasMessageContaining("aborted");
      assertThat(t.strings(NAMES)).isEmpty();
    } else {
      assertThat(failure).isNull();
      assertThat(t.strings(NAMES)).containsExactly("ada");
    }
  }

  @DatabaseTest
  void readOnlyRefusesWritesAndEndsWithItsTransaction(TestDb t) throws SQLException {
    t.with(USER);
    Database db = Database.of(t.connect());
    db.transaction(
        TransactionOptions.defaults().readOnly(),
        tx -> {
          assertThat(tx.run(select(USER))).isEmpty();
          assertThatThrownBy(() -> tx.transaction(inner -> inner.run(adding("ada"))))
              .isInstanceOf(UnsupportedFeatureException.class)
              .hasMessageContaining("read-only");
          Savepoint before = tx.connection().setSavepoint();
          try (var statement = tx.connection().createStatement()) {
            assertThatThrownBy(
                    () -> statement.execute("INSERT INTO user_account (name) VALUES ('x')"))
                .isInstanceOf(SQLException.class);
          }
          tx.connection().rollback(before);
        });
    db.transaction(TransactionOptions.defaults().readOnly(), tx -> {});
    db.run(adding("bo"));
    assertThat(t.strings(NAMES)).containsExactly("bo");
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void isolationDecidesWhatASecondReadSeesAndEndsWithItsTransaction(TestDb t) {
    t.with(ITEM);
    Database db = Database.of(t.connect());
    Transaction.Work<Boolean, RuntimeException> seesNewRows =
        tx -> {
          int before = tx.run(select(ITEM)).size();
          t.execute("INSERT INTO item (name) VALUES ('a')");
          return tx.run(select(ITEM)).size() > before;
        };
    boolean byDefault = db.inTransaction(seesNewRows);
    for (Isolation level : List.of(Isolation.READ_COMMITTED, Isolation.REPEATABLE_READ)) {
      assertThat(db.inTransaction(TransactionOptions.defaults().isolation(level), seesNewRows))
          .isEqualTo(level == Isolation.READ_COMMITTED);
      assertThat(db.inTransaction(seesNewRows)).isEqualTo(byDefault);
    }
  }

  @DatabaseTest
  void transactionIsUnusableFromAnotherThreadOrAfterItsEnd(TestDb t) {
    Transaction leaked =
        t.with(USER)
            .inTransaction(
                tx -> {
                  assertThatThrownBy(
                          () -> CompletableFuture.supplyAsync(() -> tx.run(adding("ada"))).join())
                      .hasCauseInstanceOf(IllegalStateException.class);
                  return tx;
                });
    assertThatIllegalStateException()
        .isThrownBy(() -> leaked.run(adding("ada")))
        .withMessageContaining("ended");
    assertThat(t.count("user_account")).isZero();
  }
}
