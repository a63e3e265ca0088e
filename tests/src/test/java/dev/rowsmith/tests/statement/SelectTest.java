package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.exists;
import static dev.rowsmith.Sql.max;
import static dev.rowsmith.Sql.not;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.model.MailTable.MAIL;
import static dev.rowsmith.tests.model.UserTable.USER;
import static dev.rowsmith.tests.support.People.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.QueryTimeoutException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.NumberExpr;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Select;
import dev.rowsmith.statement.WhenLocked;
import dev.rowsmith.tests.model.Mail;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Threads;
import java.util.ArrayList;
import java.util.List;

/** Selects. */
class SelectTest {
  private static final Condition OWNS = MAIL.userId.eq(USER.id);

  @DatabaseTest
  void joinsPairRows(TestDb t) {
    Database db = People.load(t);
    assertThat(lines(db, select(USER.name, MAIL.address).join(MAIL, OWNS).orderBy(MAIL.id)))
        .containsExactly("ada ada@home", "ada ada@work", "bo bo@home");
    assertThat(db.run(select(USER.name).where(OWNS).where(MAIL.city.eq("Oslo"))))
        .containsExactly("bo");
    assertThat(db.run(select(count()).from(USER).from(MAIL).one())).isEqualTo(12);
  }

  @DatabaseTest
  void outerJoinsGiveNullForTheMissingSide(TestDb t) {
    Database db = People.load(t);
    List<Tuple> rows =
        db.run(
            select(USER, MAIL)
                .leftJoin(MAIL, OWNS)
                .where(USER.id.ge(2L))
                .orderBy(MAIL.id, USER.id));
    assertThat(rows)
        .extracting(row -> row.get(MAIL))
        .containsExactly(new Mail(3L, 2, "bo@home", "Oslo"), null, null);
    Condition inOslo = OWNS.and(MAIL.city.eq("Oslo"));
    Select<Tuple> both = select(USER.name, MAIL.id).from(USER).orderBy(USER.name, MAIL.id);
    assertThat(lines(db, both.rightJoin(MAIL, inOslo))).containsExactly("bo 3", "null 1", "null 2");
    assertThat(lines(db, both.fullJoin(MAIL, inOslo)))
        .containsExactly("ada null", "bo 3", "cy null", "di null", "null 1", "null 2");
    assertThat(lines(db, both.fullJoin(MAIL, OWNS)))
        .containsExactly("ada 1", "ada 2", "bo 3", "cy null", "di null");
    t.execute("DELETE FROM mail", "DELETE FROM user_account");
    assertThat(lines(db, both.fullJoin(MAIL, OWNS))).isEmpty();
  }

  @DatabaseTest
  void unlinkedTableIsRefused(TestDb t) {
    Database db = People.load(t);
    assertThatThrownBy(() -> db.run(select(USER).where(MAIL.city.eq("Oslo"))))
        .hasMessageContaining("mail, and no condition links");
    assertThatThrownBy(() -> db.run(select(count()))).hasMessageContaining("from(table)");
    assertThatThrownBy(() -> db.run(select(USER).from(USER).join(USER, USER.id.eq(USER.id))))
        .hasMessageContaining("as(...)");
  }

  @DatabaseTest
  void aliasJoinsATableToItself(TestDb t) {
    Database db = People.load(t);
    var twin = USER.as("twin");
    Tuple row =
        db.run(
            select(USER.name, twin)
                .join(twin, twin.logins.eq(USER.logins).and(twin.id.gt(USER.id)))
                .one());
    assertThat(row.get(USER.name)).isEqualTo("ada");
    assertThat(row.get(twin)).isEqualTo(new User(4L, "di", null, 3));
  }

  @DatabaseTest
  void groupsByColumnsEntitiesAndExpressions(TestDb t) {
    Database db = People.load(t);
    assertThat(lines(db, select(USER.logins, count()).groupBy(USER.logins).having(count().gt(1L))))
        .containsExactly("3 2");
    assertThat(
            lines(
                db,
                select(USER.name, count(MAIL.id))
                    .leftJoin(MAIL, OWNS)
                    .groupBy(USER.id)
                    .having(USER.logins.gt(0))
                    .orderBy(count(MAIL.id).desc(), USER.name)))
        .containsExactly("ada 2", "cy 0", "di 0");
    NumberExpr<Integer> band = USER.logins.dividedBy(4);
    assertThat(
            lines(
                db,
                select(band.as("band"), count())
                    .groupBy(band)
                    .having(band.lt(9))
                    .orderBy(band.desc())))
        .containsExactly("1 1", "0 3");
    assertThatThrownBy(() -> db.run(select(USER.name, count()).groupBy(USER.logins)))
        .hasMessageContaining("user_account.name may differ within a group");
  }

  @DatabaseTest
  void sortsCutsAndLeavesOutRepeats(TestDb t) {
    Database db = People.load(t);
    assertThat(db.run(select(USER.name).orderBy(USER.fullname, USER.id)))
        .containsExactly("ada", "cy", "bo", "di");
    assertThat(db.run(select(USER.name).orderBy(USER.fullname.asc().nullsFirst(), USER.id)))
        .containsExactly("bo", "di", "ada", "cy");
    assertThat(
            db.run(
                select(USER.name)
                    .orderBy(value(2), USER.fullname.desc().nullsLast(), USER.id)
                    .offset(1)
                    .limit(2)))
        .containsExactly("ada", "bo");
    NumberExpr<Integer> next = USER.logins.plus(1);
    assertThat(db.run(select(next).distinct().orderBy(next.desc()).offset(1)))
        .containsExactly(4, 1);
    assertThatThrownBy(() -> db.run(select(USER.logins).distinct().orderBy(USER.name)))
        .hasMessageContaining("not among");
  }

  @DatabaseTest
  void selectsCombineFromLeftToRight(TestDb t) {
    Database db = People.load(t);
    Select<Long> owners = select(MAIL.userId);
    Select<Long> busy = select(USER.id).where(USER.logins.gt(0));
    assertThat(db.run(owners.union(busy).orderBy(MAIL.userId.desc()).limit(3)))
        .containsExactly(4L, 3L, 2L);
    assertThat(db.run(owners.unionAll(busy.orderBy(USER.id.desc()).limit(1))))
        .containsExactlyInAnyOrder(1L, 1L, 2L, 4L);
    assertThat(db.run(owners.except(busy))).containsExactly(2L);
    assertThat(db.run(busy.union(owners).intersect(owners))).containsExactlyInAnyOrder(1L, 2L);
    assertThat(
            db.run(
                select(USER)
                    .where(USER.id.eq(1L))
                    .union(select(USER).where(USER.logins.eq(3)))
                    .orderBy(USER.fullname)))
        .extracting(User::name)
        .containsExactly("ada", "di");
  }

  @DatabaseTest
  void subqueriesSeeTheEnclosingRow(TestDb t) {
    Database db = People.load(t);
    assertThat(db.run(select(select(count()).where(OWNS).scalar()).orderBy(USER.id)))
        .containsExactly(2L, 1L, 0L, 0L);
    assertThat(People.matching(db, not(exists(select(MAIL).where(OWNS)))))
        .containsExactly("cy", "di");
    assertThat(People.matching(db, USER.logins.eq(select(max(USER.logins)).scalar())))
        .containsExactly("cy");
    Expr<String> address = select(MAIL.address).where(OWNS).scalar();
    assertThat(db.run(select(address).where(USER.id.ge(2L)).orderBy(USER.id)))
        .containsExactly("bo@home", null, null);
    assertThatThrownBy(() -> db.run(select(address).from(USER)))
        .isInstanceOf(TooManyRowsException.class);
  }

  @DatabaseTest
  void entitiesCanBeLoadedInPart(TestDb t) {
    People.load(t);
    Spy spy = Spy.on(t);
    assertThat(spy.db().run(select(USER.only(USER.name)).where(USER.id.eq(1L)).one()))
        .isEqualTo(new User(1L, "ada", null, 0));
    assertThat(spy.statements()).singleElement().asString().doesNotContain("fullname", "logins");
  }

  @DatabaseTest
  void streamedRowsMayQueryTheSameTransaction(TestDb t) {
    Database db = People.load(t);
    List<Long> counts = new ArrayList<>();
    long rows =
        db.inTransaction(
            tx ->
                tx.run(
                    select(USER.id)
                        .orderBy(USER.id)
                        .forEach(
                            id ->
                                counts.add(
                                    tx.run(
                                        select(count()).where(MAIL.userId.plus(0L).eq(id)).one())))
                        .fetchSize(1)));
    assertThat(rows).isEqualTo(4);
    assertThat(counts).containsExactly(2L, 1L, 0L, 0L);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void lockedRowsCanBeSkippedOrFailedOn(TestDb t) {
    Database db = People.load(t);
    Select<Long> first = select(USER.id).where(USER.id.eq(1L));
    db.transaction(
        tx -> {
          tx.run(first.leftJoin(MAIL, OWNS).forShare());
          assertThat(db.run(first.forShare(WhenLocked.FAIL))).containsExactly(1L);
          assertThat(db.run(select(USER.id).orderBy(USER.id).forUpdate(WhenLocked.SKIP)))
              .containsExactly(2L, 3L, 4L);
          assertThatThrownBy(() -> db.run(first.forUpdate(WhenLocked.FAIL)))
              .isInstanceOf(QueryTimeoutException.class);
        });
  }

  @DatabaseTest
  void lockingMakesReadThenWriteSafe(TestDb t) throws Exception {
    Database db = People.load(t);
    Threads.together(
        8,
        thread ->
            () ->
                db.inTransaction(
                    tx -> {
                      int logins =
                          tx.run(select(USER.logins).where(USER.id.eq(2L)).forUpdate().one());
                      return tx.run(
                          update(USER).set(USER.logins, logins + 1).where(USER.id.eq(2L)));
                    }));
    assertThat(People.logins(t)).containsExactly(3L, 8L, 7L, 3L);
  }
}
