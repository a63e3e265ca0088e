package dev.rowsmith.tests.transaction;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.model.MailTable.MAIL;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.tests.model.Pair;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Threads;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A write leaves the transaction's snapshot to the first read that the user asks for. */
class SnapshotsTest {
  private static Insert<User> users(String... names) {
    return insert(USER).rows(Stream.of(names).map(name -> USER.row().name(name)).toList());
  }

  private static Insert<Pair> pairs(int from, int to) {
    return insert(PAIR)
        .rows(IntStream.range(from, to).mapToObj(i -> PAIR.row().id(i).a(i)).toList());
  }

  private static Map<String, Statement<?>> writes() {
    var changes = IntStream.range(1, 6).mapToObj(i -> PAIR.changes().id(i).a(0)).toList();
    Map<String, Statement<?>> writes = new LinkedHashMap<>();
    writes.put("one row", users("a"));
    writes.put("one row returned", users("a").returning(USER));
    writes.put("many rows", users("a", "b", "c"));
    writes.put("generated keys", users("a", "b", "c").returning(USER.id));
    writes.put("one given key", pairs(10, 11).returning(PAIR.a.plus(1)));
    writes.put("given keys", pairs(10, 15).returning(PAIR.a.plus(1)));
    writes.put("skip", users("ada", "b").onConflict(USER.name).skip());
    writes.put("skip of one row", users("a").onConflict(USER.name).skip().returning(USER));
    writes.put("merge", pairs(3, 9).onConflict(PAIR.id).merge().outcomes(PAIR));
    writes.put("update by key", update(PAIR).byKey(changes));
    writes.put("update by key returned", update(PAIR).byKey(changes).returning(PAIR));
    writes.put(
        "update by key that misses",
        update(PAIR)
            .byKey(List.of(PAIR.changes().id(1).a(0), PAIR.changes().id(99).a(0)))
            .allowMissing());
    writes.put("delete by key", delete(PAIR).byKey(changes).returning(PAIR));
    writes.put(
        "update", update(PAIR).set(PAIR.a, PAIR.b).set(PAIR.b, PAIR.a).all().returning(PAIR));
    writes.put("delete", delete(PAIR).where(PAIR.id.lt(3)).returning(PAIR));
    return writes;
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void firstReadAfterAnyWriteSeesWhatOthersHaveCommitted(TestDb t) throws SQLException {
    People.load(t).createTables(PAIR, ITEM, SAMPLE);
    t.db().run(pairs(1, 6));
    Connection connection = t.connect();
    connection.setAutoCommit(false);
    List<String> fixed = new ArrayList<>();
    for (boolean first : new boolean[] {true, false}) {
      for (Map.Entry<String, Statement<?>> write : writes().entrySet()) {
        // It knows nothing of the tables yet.
        Database db = Database.of(connection);
        if (!first) {
          db.run(insert(SAMPLE).defaultRow());
        }
        db.run(write.getValue());
        t.execute("INSERT INTO item (name) VALUES ('late')");
        if (db.run(select(count()).from(ITEM).one()) != t.count("item")) {
          fixed.add(write.getKey() + (first ? "" : ", after another write"));
        }
        connection.rollback();
      }
    }
    assertThat(fixed).isEmpty();
  }

  @DatabaseTest({MARIADB, MYSQL})
  void writeKeepsASnapshotThatTheUserHasTaken(TestDb t) {
    Database db = t.with(USER, ITEM);
    db.transaction(
        tx -> {
          assertThat(tx.run(select(ITEM))).isEmpty();
          t.execute("INSERT INTO item (name) VALUES ('late')");
          tx.run(users("a", "b").returning(USER));
          assertThat(tx.run(select(ITEM))).isEmpty();
        });
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void racingWritersEachFindTheRowsThatTheySkipped(TestDb t) throws Exception {
    Database db = t.with(USER, MAIL, ITEM);
    String[] names = {"a", "b", "c", "d"};
    var allHaveWritten = new CyclicBarrier(4);

    Threads.together(
        4,
        writer ->
            () ->
                db.inTransaction(
                    tx -> {
                      tx.run(
                          insert(ITEM)
                              .row(ITEM.row().name("x"))
                              .row(ITEM.row().name("y"))
                              .returning(ITEM.id));
                      allHaveWritten.await(1, TimeUnit.MINUTES);
                      tx.run(users(names).onConflict(USER.name).skip());
                      List<Long> ids = tx.run(select(USER.id).where(USER.name.in(List.of(names))));
                      return tx.run(
                          insert(MAIL)
                              .rows(
                                  ids.stream()
                                      .map(id -> MAIL.row().userId(id).address("w" + writer))));
                    }));

    assertThat(t.count("user_account")).isEqualTo(4);
    assertThat(t.count("mail")).isEqualTo(16);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void readingBackNewRowsKeepsNoOtherWriterWaiting(TestDb t) {
    Database db = t.with(USER, PAIR);
    db.transaction(
        tx -> {
          tx.run(users("a", "b", "c").returning(USER.id));
          tx.run(pairs(1, 4).returning(PAIR.id.plus(1)));
          // A lock on a range of keys would hold these up until they timed out.
          t.execute(
              "INSERT INTO user_account (name) VALUES ('z')",
              "INSERT INTO pair (id) VALUES (0), (9)");
        });
    assertThat(t.count("user_account")).isEqualTo(4);
  }

  @DatabaseTest({MARIADB, MYSQL})
  void newTriggerIsHeededInTheMiddleOfATransaction(TestDb t) {
    Database db = People.load(t);
    db.createTables(ITEM);
    Statement<Long> skip = users("ada", "bo").onConflict(USER.name).skip();
    db.run(skip);
    t.execute(
        "CREATE TRIGGER seen AFTER UPDATE ON user_account FOR EACH ROW INSERT INTO item (name) VALUES (NEW.name)");

    db.transaction(tx -> tx.run(skip));
    db.transaction(
        tx -> {
          tx.run(select(USER));
          tx.run(skip);
        });

    assertThat(t.count("item")).isZero();
  }
}
