package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.raw;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.sum;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.model.MailTable.MAIL;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static dev.rowsmith.tests.model.UserTable.USER;
import static dev.rowsmith.tests.statement.ArchiveTable.ARCHIVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.NotNullViolationException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.Update;
import dev.rowsmith.statement.Write;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.model.Pair;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Threads;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.stream.IntStream;

/** Updates. */
class UpdateTest {
  private static final Condition OWNS = MAIL.userId.eq(USER.id);

  private static Database pairs(TestDb t) {
    Database db = t.with(PAIR);
    t.execute("INSERT INTO pair VALUES (1, 1, 2), (2, 10, 20), (3, 100, 200)");
    return db;
  }

  @DatabaseTest
  void setsValuesNullsExpressionsAndRawSql(TestDb t) {
    Database db = People.load(t);
    assertThat(
            db.run(
                update(USER)
                    .setNull(USER.fullname)
                    .set(USER.logins, USER.logins.times(2))
                    .set(USER.name, raw(DataType.STRING, "upper(?)", USER.name))
                    .where(USER.logins.eq(3))
                    .where(USER.id.lt(4L))))
        .isEqualTo(1);
    db.run(update(USER).set(USER.changes().fullname("x").fullname("Bo B.")).where(USER.id.eq(2L)));
    db.run(
        update(USER)
            .setRaw("logins = DEFAULT, \"name\" = coalesce(NULL, 'a,b'), fullname = ?", "?")
            .where(USER.id.eq(3L)));
    assertThat(t.query("SELECT name, fullname, logins FROM user_account ORDER BY id"))
        .containsExactly(
            Arrays.asList("ADA", null, 6L),
            List.of("bo", "Bo B.", 0L),
            List.of("a,b", "?", 0L),
            Arrays.asList("di", null, 3L));
    assertThatThrownBy(() -> update(USER).setRaw("login = 1"))
        .hasMessageContaining("Did you mean \"logins\"");
  }

  @DatabaseTest
  void rawSetListStillGetsOnUpdateDefaults(TestDb t) {
    Database db = t.with(ARCHIVE);
    Archive before = db.run(insert(ARCHIVE).row(ARCHIVE.row().name("a")).returning(ARCHIVE).one());
    Archive after =
        db.run(
            update(ARCHIVE)
                .setRaw("stars = stars + ?, stamp = NULL", 2)
                .all()
                .returning(ARCHIVE)
                .one());
    assertThat(after.token()).isNotEqualTo(before.token());
    assertThat(t.query("SELECT stars, doubled, stamp FROM archive"))
        .containsExactly(Arrays.asList(7L, 14L, null));
  }

  @DatabaseTest
  void assignmentsSeeTheOldRow(TestDb t) {
    Database db = pairs(t);
    Update<Pair> swap = update(PAIR).set(PAIR.a, PAIR.b).set(PAIR.b, PAIR.a).where(PAIR.id.eq(1));
    db.run(swap);
    assertThat(t.query("SELECT a, b FROM pair WHERE id = 1")).containsExactly(List.of(2L, 1L));
    var same = PAIR.as("same");
    db.run(swap.join(same, same.id.eq(PAIR.id)).set(PAIR.b, PAIR.a.plus(same.b)));
    assertThat(t.query("SELECT a, b FROM pair WHERE id = 1")).containsExactly(List.of(1L, 3L));
  }

  @DatabaseTest
  void subqueriesSeeTheOldTable(TestDb t) {
    Database db = pairs(t);
    var earlier = PAIR.as("earlier");
    db.run(
        update(PAIR)
            .set(PAIR.a, select(sum(earlier.a)).where(earlier.id.le(PAIR.id)).scalar())
            .set(PAIR.b, PAIR.a)
            .all());
    assertThat(t.query("SELECT a, b FROM pair ORDER BY id"))
        .containsExactly(List.of(1L, 1L), List.of(11L, 10L), List.of(111L, 100L));
  }

  @DatabaseTest
  void orderedAssignmentsAreMariaDbs(TestDb t) {
    Database db = pairs(t);
    Update<Pair> ordered =
        update(PAIR).set(PAIR.a, PAIR.b).set(PAIR.b, PAIR.a.plus(1)).where(PAIR.id.eq(1)).inOrder();
    if (t.isLike(MARIADB)) {
      db.run(ordered);
    } else {
      assertThatThrownBy(() -> db.run(ordered))
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContaining("inOrder()");
    }
    assertThat(t.query("SELECT a, b FROM pair WHERE id = 1"))
        .containsExactly(t.pick(List.of(1L, 2L), List.of(2L, 3L), List.of(1L, 2L)));
  }

  @DatabaseTest
  void otherTablesAreJoinedByNameOrByUse(TestDb t) {
    Database db = People.load(t);
    assertThat(db.run(update(USER).set(USER.logins, USER.logins.plus(1)).where(OWNS))).isEqualTo(2);
    assertThat(
            db.run(
                update(MAIL).join(USER, OWNS).set(MAIL.city, USER.name).where(USER.logins.gt(1))))
        .isEqualTo(2);
    assertThat(
            db.run(
                update(USER)
                    .set(USER.fullname, MAIL.city)
                    .where(OWNS.and(MAIL.address.endsWith("home")))
                    .returning(USER.fullname)))
        .containsExactlyInAnyOrder("ada", "Oslo");
    assertThat(People.logins(t)).containsExactly(4L, 1L, 7L, 3L);
    assertThat(People.fullnames(t)).containsExactly("ada", "Oslo", "Cy T.", null);
    assertThatThrownBy(() -> db.run(update(USER).set(USER.logins, 0).where(MAIL.city.eq("Oslo"))))
        .hasMessageContaining("no condition links");
  }

  @DatabaseTest
  void rowWithSeveralPartnersFailsInsteadOfTakingAny(TestDb t) {
    Database db = People.load(t);
    Update<User> ambiguous = update(USER).set(USER.fullname, MAIL.address).where(OWNS);
    assertThatThrownBy(() -> db.run(ambiguous)).isInstanceOf(TooManyRowsException.class);
    assertThatThrownBy(() -> db.run(ambiguous.returning(USER)))
        .isInstanceOf(TooManyRowsException.class);
    DynamicTable keyless =
        DynamicTable.of(
            TableSpec.named("user_account")
                .column(ColumnSpec.of("id", DataType.LONG))
                .column(ColumnSpec.of("fullname", DataType.STRING).nullable()));
    assertThatThrownBy(
            () ->
                db.run(
                    update(keyless)
                        .set(keyless.column("fullname", String.class), MAIL.address)
                        .where(MAIL.userId.eq(keyless.column("id", Long.class)))))
        .isInstanceOf(TooManyRowsException.class);
    assertThat(People.fullnames(t)).containsExactly("Ada L.", null, "Cy T.", null);
  }

  @DatabaseTest
  void settingSeveralTablesIsMariaDbs(TestDb t) {
    Database db = People.load(t);
    Update<User> both =
        update(USER)
            .set(USER.fullname, MAIL.city)
            .setJoined(MAIL.city, USER.name)
            .where(OWNS)
            .where(MAIL.id.eq(3L));
    if (t.engine() == MARIADB) {
      assertThat(db.run(both)).isEqualTo(2);
      assertThat(
              t.query(
                  "SELECT fullname, city FROM user_account, mail WHERE user_account.id = 2 AND mail.id = 3"))
          .containsExactly(List.of("Oslo", "bo"));
    } else {
      assertThatThrownBy(() -> db.run(both))
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContaining(
              t.usually("an update for each table")
                  .on(MYSQL, "a plain update for each table")
                  .get());
    }
  }

  @DatabaseTest
  void countIsOfRowsMatchedWhateverTheDriversOptions(TestDb t) {
    People.load(t);
    Database db =
        t.closeLater(Database.open(t.pick(t.url(), t.url("useAffectedRows=true"), t.url())));
    Update<User> noChange = update(USER).set(USER.logins, 3).where(USER.logins.ge(3));
    assertThat(db.run(noChange)).isEqualTo(3);
    assertThat(db.run(noChange.where(USER.id.eq(1L)).returning(USER.name))).containsExactly("ada");
    assertThat(t.db().run(noChange)).isEqualTo(3);
    assertThat(People.logins(t)).containsExactly(3L, 0L, 3L, 3L);
  }

  @DatabaseTest
  void returningGivesNewValuesEvenWhenKeysAndConditionChange(TestDb t) {
    Database db = pairs(t);
    assertThat(
            db.run(
                update(PAIR)
                    .set(PAIR.id, PAIR.id.plus(10))
                    .set(PAIR.a, 0)
                    .where(PAIR.a.ge(10))
                    .returning(PAIR)))
        .containsExactlyInAnyOrder(new Pair(12, 0, 20), new Pair(13, 0, 200));
    assertThat(db.run(update(PAIR).set(PAIR.a, 5).where(PAIR.id.eq(99)).returning(PAIR).optional()))
        .isEmpty();
    assertThatThrownBy(
            () -> db.run(update(PAIR).set(PAIR.a, 5).all().returning(PAIR.a.plus(1)).one()))
        .isInstanceOf(TooManyRowsException.class);
    assertThat(t.column("SELECT a FROM pair ORDER BY id")).containsExactly(1L, 0L, 0L);
  }

  @DatabaseTest
  void returningWorksForAnyNumberOfRows(TestDb t) {
    Database db = t.with(PAIR);
    db.run(insert(PAIR).rows(IntStream.range(0, 70_000).mapToObj(i -> PAIR.row().id(i).a(0))));
    assertThat(db.run(update(PAIR).set(PAIR.a, PAIR.a.plus(1)).all().returning(PAIR.a)))
        .hasSize(70_000)
        .containsOnly(1);
    assertThat(
            db.run(update(PAIR).set(PAIR.a, select(sum(PAIR.a)).scalar()).all().returning(PAIR.a)))
        .hasSize(70_000)
        .containsOnly(70_000);
  }

  @DatabaseTest
  void ofTwoWritersWithOneVersionOnlyOneGetsARow(TestDb t) throws Exception {
    Database db = pairs(t);
    for (int round = 0; round < 40; round++) {
      Condition row = round % 2 == 0 ? PAIR.id.eq(1) : PAIR.id.le(1);
      Query<Integer> claim =
          update(PAIR)
              .set(PAIR.a, PAIR.a.plus(1))
              .where(row.and(PAIR.a.eq(round + 1)))
              .returning(PAIR.a);
      CyclicBarrier start = new CyclicBarrier(2);
      assertThat(
              Threads.together(
                  2,
                  thread ->
                      () -> {
                        start.await();
                        return db.run(claim);
                      }))
          .containsExactlyInAnyOrder(List.of(), List.of(round + 2));
    }
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void returningSeesWhatWasCommittedSinceTheTransactionFirstRead(TestDb t) {
    Database db = People.load(t);
    db.transaction(
        tx -> {
          assertThat(tx.run(select(USER))).hasSize(4);
          t.execute(
              "UPDATE user_account SET logins = 9 WHERE id = 3",
              "INSERT INTO mail (user_id, address) VALUES (3, 'cy@home')");
          assertThat(
                  tx.run(
                      update(USER)
                          .set(USER.logins, 9)
                          .where(OWNS)
                          .where(USER.id.ge(3L))
                          .returning(USER.logins)))
              .containsExactly(9);
        });
  }

  @DatabaseTest
  void generatedValuesComeBackUnnamed(TestDb t) {
    Database db = t.with(ARCHIVE);
    Tuple made = db.run(insert(ARCHIVE).row(ARCHIVE.row().name("a")).returningGenerated().one());
    assertThat(List.of(made.get(ARCHIVE.id), made.get(ARCHIVE.stars), made.get(ARCHIVE.doubled)))
        .containsExactly(1L, 5, 10);
    Tuple changed =
        db.run(
            update(ARCHIVE)
                .set(ARCHIVE.stars, ARCHIVE.stars.plus(1))
                .set(ARCHIVE.name, "b")
                .all()
                .returningGenerated()
                .one());
    assertThat(
            List.of(
                changed.get(ARCHIVE.id), changed.get(ARCHIVE.stars), changed.get(ARCHIVE.doubled)))
        .containsExactly(1L, 6, 12);
    assertThat(t.strings("SELECT token FROM archive"))
        .containsExactly(changed.get(ARCHIVE.token).toString());
    assertThatThrownBy(() -> changed.get(ARCHIVE.name)).hasMessageContaining("was not selected");
  }

  @DatabaseTest
  void writeThatAsksForNothingIsOneStatementThatFetchesNothing(TestDb t) {
    t.with(ARCHIVE);
    Spy spy = Spy.on(t);
    List<Write> writes =
        List.of(
            insert(ARCHIVE).row(ARCHIVE.row().name("a")),
            update(ARCHIVE).set(ARCHIVE.stars, 1).all(),
            delete(ARCHIVE).all());
    writes.forEach(spy.db()::run);
    spy.reset();
    writes.forEach(write -> assertThat(spy.db().run(write)).isEqualTo(1));
    assertThat(spy.statements())
        .hasSize(3)
        .noneMatch(sql -> sql.contains("RETURNING") || sql.contains("SELECT"));
  }

  @DatabaseTest
  void valueThatDoesNotFitIsRefusedWhetherBoundOrComputed(TestDb t) {
    Database db = People.load(t);
    assertThatThrownBy(() -> db.run(update(USER).set(USER.name, "x".repeat(31)).all()))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("name has 31 characters");
    assertThatThrownBy(
            () -> db.run(update(USER).set(USER.name, USER.name.concat("x".repeat(28))).all()))
        .isInstanceOf(DataException.class);
    assertThatThrownBy(
            () -> db.run(update(USER).set(USER.logins, USER.logins.times(1 << 29)).all()))
        .isInstanceOf(DataException.class);
    assertThatThrownBy(() -> db.run(update(USER).set(USER.name, USER.fullname).all()))
        .isInstanceOf(NotNullViolationException.class);
    assertThat(People.names(t)).containsExactly("ada", "bo", "cy", "di");
  }

  @DatabaseTest
  void limitTakesTheFirstRowsInOrder(TestDb t) {
    Database db = People.load(t);
    db.run(update(USER).set(USER.logins, -1).where(USER.id.gt(1L)).limit(2, USER.logins.desc()));
    assertThat(People.logins(t)).containsExactly(3L, 0L, -1L, -1L);
    assertThat(
            db.run(
                update(USER)
                    .set(USER.logins, 8)
                    .all()
                    .limit(1, USER.fullname.desc(), USER.id)
                    .returning(USER.name)))
        .containsExactly("bo");
    assertThat(db.run(delete(USER).all().limit(2, USER.id.desc()).returning(USER.name)))
        .containsExactlyInAnyOrder("cy", "di");
    assertThat(db.run(delete(USER).where(OWNS).limit(1))).isEqualTo(1);
    assertThat(t.count("user_account")).isEqualTo(1);
  }
}
