package dev.rowsmith.tests.upsert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.model.MemberTable.MEMBER;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.Runner;
import dev.rowsmith.Settings;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.tests.model.Member;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Threads;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Upserts and look-ups under concurrent writers. */
class RacesTest {
  private static final int THREADS = 16;
  private static final int ROUNDS = 50;

  /**
   * Has all the threads do the same in each round, and checks that each round made one row, which
   * all of them got.
   */
  private static void race(TestDb t, boolean inTransaction, BiFunction<Runner, String, Long> work)
      throws Exception {
    t.with(MEMBER);
    Database db = t.closeLater(Database.open(t.url(), Settings.defaults().poolSize(THREADS)));
    CyclicBarrier start = new CyclicBarrier(THREADS);
    List<List<Object>> results =
        Threads.together(
            THREADS,
            thread ->
                () -> {
                  List<Object> keys = new ArrayList<>();
                  for (int round = 0; round < ROUNDS; round++) {
                    String name = "n" + round;
                    start.await();
                    try {
                      keys.add(
                          inTransaction
                              ? db.inTransaction(tx -> work.apply(tx, name))
                              : work.apply(db, name));
                    } catch (RowsmithException e) {
                      keys.add(e);
                    }
                  }
                  return keys;
                });
    assertThat(t.count("member")).isEqualTo(ROUNDS);
    assertThat(new HashSet<>(results))
        .containsExactly(t.column("SELECT id FROM member ORDER BY id"));
    t.execute("DELETE FROM member");
  }

  @DatabaseTest
  void orCreateNeverLoses(TestDb t) throws Exception {
    for (boolean inTransaction : List.of(false, true)) {
      race(
          t,
          inTransaction,
          (db, name) ->
              db.table(MEMBER)
                  .findBy(MEMBER.name, name)
                  .orCreate(() -> MEMBER.row().name(name).email(name))
                  .id());
    }
  }

  @DatabaseTest
  void upsertByLookUpNeverLoses(TestDb t) throws Exception {
    for (boolean inTransaction : List.of(false, true)) {
      race(
          t,
          inTransaction,
          (db, name) ->
              db.table(MEMBER).findBy(MEMBER.name, name).upsert(MEMBER.changes().email(name)).id());
    }
  }

  @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
  void upsertByLookUpNeverLosesOnATableWithATrigger(TestDb t) throws Exception {
    t.with(MEMBER);
    t.execute("CREATE TRIGGER touch BEFORE UPDATE ON member FOR EACH ROW SET NEW.score = 1");
    race(
        t,
        true,
        (db, name) ->
            db.table(MEMBER).findBy(MEMBER.name, name).upsert(MEMBER.changes().email(name)).id());
  }

  @DatabaseTest
  void upsertOnOneKeyCountsEveryCall(TestDb t) throws Exception {
    for (boolean inTransaction : List.of(false, true)) {
      Set<String> seen = ConcurrentHashMap.newKeySet();
      race(
          t,
          inTransaction,
          (db, name) -> {
            Member member =
                db.run(
                    insert(MEMBER)
                        .row(MEMBER.row().name(name).score(1))
                        .onConflict(MEMBER.name)
                        .set(MEMBER.score, MEMBER.score.plus(1))
                        .returning(MEMBER)
                        .one());
            seen.add(name + " " + member.score());
            return member.id();
          });
      assertThat(seen).hasSize(THREADS * ROUNDS);
    }
  }

  private static void inOppositeOrders(BiConsumer<Integer, IntStream> write) throws Exception {
    for (int round = 0; round < 4; round++) {
      int now = round;
      CyclicBarrier start = new CyclicBarrier(2);
      Threads.together(
          2,
          thread ->
              () -> {
                start.await();
                write.accept(
                    now, IntStream.rangeClosed(1, 1000).map(i -> thread == 0 ? i : 1001 - i));
                return true;
              });
    }
  }

  @DatabaseTest
  void writersInOppositeOrdersBothFinishInsideTransactions(TestDb t) throws Exception {
    Database db = t.with(PAIR);
    inOppositeOrders(
        (round, keys) ->
            db.transaction(
                tx ->
                    tx.run(
                        insert(PAIR)
                            .rows(keys.mapToObj(id -> PAIR.row().id(id + round / 2 * 1000).a(1)))
                            .onConflict(PAIR.id)
                            .set(PAIR.a, PAIR.a.plus(1)))));
    inOppositeOrders(
        (round, keys) ->
            db.transaction(
                tx ->
                    tx.run(
                        update(PAIR).byKey(keys.mapToObj(id -> PAIR.changes().id(id).b(round))))));
    assertThat(t.query("SELECT count(*), min(a), max(a), min(b) FROM pair"))
        .containsExactly(List.of(2000L, 4L, 4L, 3L));
  }

  /** Here the order decides the generated keys, so it cannot be changed. */
  @DatabaseTest
  void writersInOppositeOrdersBothFinishWhereOrderMatters(TestDb t) throws Exception {
    Database db = t.with(MEMBER);
    inOppositeOrders(
        (round, keys) ->
            assertThat(
                    db.run(
                        insert(MEMBER)
                            .rows(
                                keys.mapToObj(i -> MEMBER.row().name(round / 2 + "-" + i).score(1)))
                            .onConflict(MEMBER.name)
                            .set(MEMBER.score, MEMBER.score.plus(1))
                            .returning(MEMBER.id)))
                .hasSize(1000));
    assertThat(t.query("SELECT count(*), min(score), max(score) FROM member"))
        .containsExactly(List.of(2000L, 4L, 4L));
  }
}
