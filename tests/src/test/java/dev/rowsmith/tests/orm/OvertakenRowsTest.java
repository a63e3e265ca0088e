package dev.rowsmith.tests.orm;

import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.orm.ClerkTable.CLERK;
import static dev.rowsmith.tests.orm.ForemanTable.FOREMAN;
import static dev.rowsmith.tests.orm.TallySheetTable.TALLY_SHEET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.Settings;
import dev.rowsmith.error.StaleVersionException;
import dev.rowsmith.hook.Hook;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Inheritance;
import dev.rowsmith.mapping.Version;
import dev.rowsmith.statement.Update;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** An object never takes a row that is older than what its transaction has written or locked. */
class OvertakenRowsTest {
  @Entity
  static class TallySheet {
    @Id int id;
    int n;
    int notes;
  }

  @Entity
  @Inheritance(strategy = Inheritance.Strategy.JOINED, subclasses = Foreman.class)
  static class Clerk {
    @Id int id;
    int grade;
    @Version int version;
  }

  @Entity
  static class Foreman extends Clerk {
    int budget;
  }

  private static Database open(TestDb t, Hook... hooks) {
    t.with(TALLY_SHEET, CLERK).run(insert(FOREMAN).row(FOREMAN.row().id(1).grade(1).budget(1)));
    t.execute("INSERT INTO tally_sheet (id, n, notes) VALUES (1, 1, 0), (2, 1, 0)");
    return t.closeLater(Database.open(t.url(), Settings.defaults().hooks(hooks)));
  }

  private static Update<TallySheet> addTen(int id) {
    return update(TALLY_SHEET)
        .set(TALLY_SHEET.n, TALLY_SHEET.n.plus(10))
        .where(TALLY_SHEET.id.eq(id));
  }

  private static void commit(Database db, Consumer<Session> work) {
    try (Session session = db.session()) {
      work.accept(session);
      session.commit();
    }
  }

  private static List<Object> counts(TestDb t) {
    return t.column("SELECT n FROM tally_sheet ORDER BY id");
  }

  @DatabaseTest
  void createdObjectHasWhatAnAfterHookWrote(TestDb t) {
    Database db =
        open(
            t,
            Hook.after(
                TALLY_SHEET,
                Operation.INSERT,
                TALLY_SHEET.id,
                (tx, ids) -> tx.run(addTen(ids.get(0)))));

    commit(db, s -> s.table(TALLY_SHEET).create(TALLY_SHEET.row().id(3).n(1).notes(0)).n++);

    assertThat(counts(t)).containsExactly(1L, 1L, 12L);
  }

  @DatabaseTest
  void objectOfARepeatedKeyHasItsLastRow(TestDb t) {
    var row = TALLY_SHEET.row().id(3).n(1).notes(0);
    var upsert =
        insert(TALLY_SHEET)
            .rows(List.of(row, row, row))
            .onConflict(TALLY_SHEET.id)
            .set(TALLY_SHEET.n, TALLY_SHEET.n.plus(10));

    commit(open(t), s -> s.run(upsert.returning(TALLY_SHEET)).get(0).n++);

    assertThat(counts(t)).containsExactly(1L, 1L, 22L);
  }

  @DatabaseTest(POSTGRESQL)
  void objectsFollowTheWritesOfTheirOwnStatementsCte(TestDb t) {
    var raised = cte("raised", addTen(1).returning(TALLY_SHEET.id));
    var gone = cte("gone", delete(TALLY_SHEET).where(TALLY_SHEET.id.eq(2)).returning(TALLY_SHEET));

    commit(
        open(t),
        s -> {
          var ids = select(raised.get(TALLY_SHEET.id));
          s.run(select(TALLY_SHEET).where(TALLY_SHEET.id.in(ids)).one()).n++;
          s.run(select(gone));
          assertThat(s.find(TALLY_SHEET, 2)).isEmpty();
        });

    assertThat(counts(t)).containsExactly(12L);
  }

  @DatabaseTest
  void forEachGivesWhatItsEarlierActionsWrote(TestDb t) {
    Database db = open(t);
    var plain = select(TALLY_SHEET).orderBy(TALLY_SHEET.id);

    for (var query : List.of(plain, plain.forUpdate())) {
      for (boolean loaded : List.of(false, true)) {
        commit(
            db,
            s -> {
              if (loaded) {
                s.get(TALLY_SHEET, 2);
              }
              s.run(
                  query.forEach(
                      sheet -> {
                        if (sheet.id == 1) {
                          s.run(addTen(2));
                        } else {
                          sheet.n++;
                        }
                      }));
            });
      }
    }

    assertThat(counts(t)).containsExactly(1L, 45L);
  }

  @DatabaseTest
  void forEachOfAnUpdateKeepsWhatItsActionFlushed(TestDb t) {
    commit(
        open(t),
        s -> {
          List<TallySheet> both = s.run(select(TALLY_SHEET));
          var noting = update(TALLY_SHEET).set(TALLY_SHEET.notes, 1).all().returning(TALLY_SHEET);
          s.run(
              noting.forEach(
                  unused -> {
                    both.forEach(sheet -> sheet.n += 10);
                    s.flush();
                  }));
        });

    assertThat(counts(t)).containsExactly(21L, 21L);
  }

  @DatabaseTest
  void beforeHooksEditOfTheFlushedObjectIsWritten(TestDb t) {
    List<TallySheet> toNote = new ArrayList<>();
    Database db =
        open(
            t,
            Hook.before(
                TALLY_SHEET,
                Operation.UPDATE,
                write -> {
                  toNote.forEach(sheet -> sheet.notes++);
                  toNote.clear();
                }));

    commit(
        db,
        s -> {
          TallySheet sheet = s.get(TALLY_SHEET, 1);
          toNote.add(sheet);
          sheet.n++;
        });

    assertThat(t.query("SELECT n, notes FROM tally_sheet WHERE id = 1"))
        .containsExactly(List.of(2L, 1L));
  }

  @DatabaseTest
  void expiredObjectFollowsAnUpdate(TestDb t) {
    commit(
        open(t),
        s -> {
          TallySheet sheet = s.get(TALLY_SHEET, 1);
          s.expire(sheet);
          s.run(update(TALLY_SHEET).set(TALLY_SHEET.n, 9).where(TALLY_SHEET.id.eq(1)));
          sheet.n = 1;
        });

    assertThat(counts(t)).containsExactly(1L, 1L);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void lockOnSomeColumnsOrAFlushLeavesNoSnapshotInTheWay(TestDb t) {
    commit(
        open(t),
        s -> {
          List<TallySheet> both = s.run(select(TALLY_SHEET).orderBy(TALLY_SHEET.id));
          t.execute("UPDATE tally_sheet SET n = 50");
          s.run(select(TALLY_SHEET.only(TALLY_SHEET.n)).where(TALLY_SHEET.id.eq(1)).forUpdate());
          both.get(1).n = 50;
          s.flush();
          s.refresh(both.get(1));
          both.forEach(sheet -> sheet.n++);
        });

    assertThat(counts(t)).containsExactly(51L, 51L);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void subclassColumnsAreAsNewAsTheLockedOrWrittenRoot(TestDb t) {
    Database db = open(t);
    List<Consumer<Session>> ways =
        List.of(
            s -> s.run(select(CLERK).forUpdate()),
            s -> s.run(update(CLERK).set(CLERK.grade, 2).all().returning(CLERK)),
            s -> s.run(update(CLERK).set(CLERK.grade, 3).all()));

    for (Consumer<Session> way : ways) {
      commit(
          db,
          s -> {
            s.get(TALLY_SHEET, 1);
            db.run(update(FOREMAN).set(FOREMAN.budget, FOREMAN.budget.plus(10)).all());
            way.accept(s);
            s.get(FOREMAN, 1).budget++;
          });
    }

    assertThat(t.column("SELECT budget FROM foreman")).containsExactly(34L);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void upsertThatSetsTheVersionDoesNotAdoptARivals(TestDb t) {
    Database db = t.with(HouseholdTable.HOUSEHOLD, CoinJarTable.COIN_JAR);
    CoinJarTable jars = CoinJarTable.COIN_JAR;
    var row = jars.row().id(1).householdId(1).n(1);
    t.execute("INSERT INTO household (id, code, n) VALUES (1, 'a', 0)");
    db.run(insert(jars).row(row));

    try (Session session = db.session()) {
      var jar = session.get(jars, 1);
      db.run(update(jars).set(jars.n, 50).all());
      session.run(insert(jars).row(row).onConflict(jars.id).set(jars.version, jars.version));
      jar.n = 2;

      assertThatThrownBy(session::commit).isInstanceOf(StaleVersionException.class);
    }
  }
}
