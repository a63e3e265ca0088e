package dev.rowsmith.tests.transaction;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.raw;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.rowsmith.Database;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.ConnectionException;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.ForeignKeySpec;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** Connections that the caller owns or lends. */
class ConnectionsTest {
  private static final DynamicTable NODE =
      DynamicTable.of(
          TableSpec.named("node")
              .column(ColumnSpec.of("id", DataType.INT))
              .column(ColumnSpec.of("parent", DataType.INT))
              .primaryKey("id")
              .foreignKey(ForeignKeySpec.of(List.of("parent"), "node", List.of("id"))));
  private static final Insert<Tuple> ORPHAN = insert(NODE).map(Map.of("id", 1, "parent", 9));

  @DatabaseTest
  void commitAndRollbackBelongToTheConnectionsOwner(TestDb t) throws SQLException {
    t.with(ITEM);
    Connection connection = t.connect();
    connection.setAutoCommit(false);
    try (Database db = Database.of(connection)) {
      db.run(Items.inserting(Items.BULK));
      db.transaction(tx -> tx.run(Items.inserting(1)));
      connection.rollback();
      db.run(Items.inserting(2));
      assertThatThrownBy(() -> db.run(Items.inserting(2).set(ITEM.id, -1L)))
          .isInstanceOf(UniqueViolationException.class);
      assertThatThrownBy(() -> db.transaction(TransactionOptions.defaults().readOnly(), tx -> {}))
          .isInstanceOf(UnsupportedFeatureException.class);
    }
    assertThat(t.count("item")).isZero();
    connection.commit();
    assertThat(t.count("item")).isEqualTo(2);
  }

  @DatabaseTest
  void callOnAnAutoCommitConnectionIsAtomicAndLeavesItAsItWas(TestDb t) throws SQLException {
    t.with(ITEM);
    Connection connection = t.connect();
    Database db = Database.of(connection);
    assertThatThrownBy(() -> db.run(Items.inserting(2).set(ITEM.id, -1L).pageSize(1)))
        .isInstanceOf(UniqueViolationException.class);
    assertThat(connection.getAutoCommit()).isTrue();
    db.run(Items.inserting(3));
    assertThat(connection.getAutoCommit()).isTrue();
    assertThat(t.count("item")).isEqualTo(3);
  }

  @DatabaseTest
  void dataSourceWithAutoCommitOffStillCommitsEachCall(TestDb t) {
    HikariDataSource pool = t.closeLater(new HikariDataSource());
    pool.setJdbcUrl(t.url());
    pool.setAutoCommit(false);
    pool.setMaximumPoolSize(1);
    try (Database db = Database.of(pool)) {
      db.createTables(ITEM, NODE);
      db.run(Items.inserting(1));
      db.run(Items.inserting(Items.BULK));
      db.transaction(tx -> tx.run(Items.inserting(1)));
      db.run(delete(ITEM).where(ITEM.qty.gt(0)));
      assertThat(t.count("item")).isEqualTo(3);
      assertThat(db.run(select(ITEM))).hasSize(3);
      t.execute("DELETE FROM item");
      assertThat(db.run(select(ITEM))).isEmpty();
      assertThatThrownBy(() -> db.run(ORPHAN)).isInstanceOf(ForeignKeyViolationException.class);
    }
    assertThat(pool.isClosed()).isFalse();
  }

  @DatabaseTest
  void foreignKeysHoldOnTheCallersConnection(TestDb t) throws SQLException {
    t.with(NODE);
    Connection connection = t.connect();
    Database db = Database.of(connection);
    assertThatThrownBy(() -> db.run(ORPHAN)).isInstanceOf(ForeignKeyViolationException.class);
    connection.setAutoCommit(false);
    assertThatThrownBy(() -> db.run(ORPHAN))
        .hasMessageContaining(t.pick("foreign key", "foreign key", "foreign_keys=true"));
    connection.commit();
    assertThat(t.count("node")).isZero();
  }

  @DatabaseTest
  void connectionIsGivenBackWhateverHappens(TestDb t) {
    t.with(ITEM);
    Spy spy = Spy.on(t);
    Database db = spy.db();
    assertThatThrownBy(() -> db.run(Items.inserting(Items.BULK).set(ITEM.id, 1L)))
        .isInstanceOf(UniqueViolationException.class);
    assertThatThrownBy(() -> db.run(select(ITEM).one())).isInstanceOf(NotFoundException.class);
    assertThatThrownBy(
            () ->
                db.transaction(
                    tx -> {
                      throw new IOException("mine");
                    }))
        .isInstanceOf(IOException.class);
    assertThat(spy.connectionsTaken()).isEqualTo(3);
    assertThat(spy.connectionsOpen()).isZero();
    db.close();
    assertThatIllegalStateException()
        .isThrownBy(() -> db.run(select(ITEM)))
        .withMessageContaining("closed");
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void lostConnectionFailsTheCommitEvenIfItWasCaught(TestDb t) {
    Database db = t.with(ITEM);
    assertThatThrownBy(
            () ->
                db.transaction(
                    tx -> {
                      tx.run(Items.inserting(1));
                      long session =
                          tx.run(select(raw(DataType.LONG, t.sql().connectionId())).one());
                      t.execute(t.sql().kill(session));
                      assertThatThrownBy(() -> tx.run(Items.inserting(Items.BULK)))
                          .isInstanceOf(ConnectionException.class);
                    }))
        .isInstanceOf(ConnectionException.class);
    assertThat(db.run(Items.inserting(2))).isEqualTo(2).isEqualTo(t.count("item"));
  }
}
