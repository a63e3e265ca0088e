package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.max;
import static dev.rowsmith.Sql.number;
import static dev.rowsmith.Sql.recursive;
import static dev.rowsmith.Sql.recursiveDistinct;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.text;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.model.MailTable.MAIL;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static dev.rowsmith.tests.model.UserTable.USER;
import static dev.rowsmith.tests.statement.ArchiveTable.ARCHIVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.NumberExpr;
import dev.rowsmith.expr.TextExpr;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Cte;
import dev.rowsmith.statement.Select;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** CTEs, and writes as parts of other statements. */
class CteTest {
  private static final NumberExpr<Long> MAILS = count().as("mails");
  private static final Cte<Tuple> TALLY =
      cte("tally", select(MAIL.userId, MAILS).groupBy(MAIL.userId));
  private static final Condition TALLIED = TALLY.get(MAIL.userId).eq(USER.id);

  @DatabaseTest
  void cteGoesBeforeAnyStatement(TestDb t) {
    Database db = People.load(t);
    t.with(ARCHIVE);
    assertThat(
            People.lines(
                db, select(USER.name, TALLY.get(MAILS)).join(TALLY, TALLIED).orderBy(USER.id)))
        .containsExactly("ada 2", "bo 1");
    assertThat(
            db.run(
                update(USER).set(USER.logins, TALLY.get(MAILS).cast(DataType.INT)).where(TALLIED)))
        .isEqualTo(2);
    assertThat(People.logins(t)).containsExactly(2L, 1L, 7L, 3L);
    db.run(
        insert(ARCHIVE)
            .from(select(USER).join(TALLY, TALLIED).orderBy(USER.id))
            .set(ARCHIVE.name, USER.name));
    db.run(
        insert(ARCHIVE)
            .row(
                ARCHIVE
                    .row()
                    .nameExpr(select(max(TALLY.get(MAILS)).cast(DataType.STRING)).scalar())));
    assertThat(t.strings("SELECT name FROM archive ORDER BY id")).containsExactly("ada", "bo", "2");
    assertThat(db.run(delete(USER).where(TALLIED).where(TALLY.get(MAILS).gt(1L)))).isEqualTo(1);
    assertThat(People.names(t)).containsExactly("bo", "cy", "di");
  }

  @DatabaseTest
  void ctesBuildOnEachOtherAndGiveEntities(TestDb t) {
    Database db = People.load(t);
    Cte<User> active = cte("active", select(USER).where(USER.logins.gt(0)));
    Cte<User> named = cte("named", select(active).where(active.get(USER.fullname).isNotNull()));
    Cte<User> other = named.as("other");
    assertThat(db.run(select(named).join(other, other.get(USER.id).gt(named.get(USER.id)))))
        .containsExactly(new User(1L, "ada", "Ada L.", 3));
    assertThatThrownBy(() -> active.get(MAIL.id)).hasMessageContaining("not among");
    assertThatThrownBy(() -> db.run(select(cte("mail", select(MAIL)))))
        .hasMessageContaining("hides the table");
  }

  @DatabaseTest
  void recursionIsNotCutShortInDepthOrWidth(TestDb t) {
    NumberExpr<Long> n = number(value(1L)).as("n");
    NumberExpr<Long> big = number(value(1L)).as("big");
    TextExpr<String> trail = text(value("x")).as("trail");
    Expr<Integer> depth = value(1).as("depth");
    Cte<Tuple> steps =
        recursive(
            "steps",
            select(n, big, trail, depth),
            self ->
                select(
                        self.get(n).plus(1L),
                        self.get(big).plus(10_000_000_000L),
                        self.get(trail).concat("y"),
                        self.get(depth))
                    .where(self.get(n).lt(1500L)));
    assertThat(
            People.lines(
                t.db(),
                select(
                    count(),
                    max(steps.get(big)),
                    max(steps.get(trail).length()),
                    max(steps.get(depth)))))
        .containsExactly("1500 14990000000001 1500 1");
  }

  @DatabaseTest
  void distinctRecursionEndsOnACycleAndCanDriveADelete(TestDb t) {
    Database db = t.with(PAIR);
    t.execute("INSERT INTO pair (id, a) VALUES (1, 2), (2, 3), (3, 1), (4, 1)");
    Cte<Integer> ring =
        recursiveDistinct(
            "ring",
            select(PAIR.id).where(PAIR.id.eq(1)),
            self -> select(PAIR.a).join(self, self.get(PAIR.id).eq(PAIR.id)));
    assertThat(
            db.run(update(PAIR).set(PAIR.b, 1).where(PAIR.id.in(select(ring))).returning(PAIR.id)))
        .containsExactlyInAnyOrder(1, 2, 3);
    assertThat(db.run(delete(PAIR).where(PAIR.id.in(select(ring))))).isEqualTo(3);
    assertThat(t.column("SELECT id FROM pair")).containsExactly(4L);
  }

  @DatabaseTest(POSTGRESQL)
  void writesInCtesAreChained(TestDb t) {
    Database db = People.load(t);
    t.with(ARCHIVE);
    Cte<User> gone = cte("gone", delete(USER).where(USER.id.ge(3L)).returning(USER));
    Cte<Archive> kept =
        cte(
            "kept",
            insert(ARCHIVE)
                .from(select(gone))
                .set(ARCHIVE.name, gone.get(USER.name))
                .returning(ARCHIVE));
    Cte<Long> touched =
        cte("touched", update(MAIL).set(MAIL.city, "Rome").all().returning(MAIL.id));
    Select<Archive> all = select(kept).with(touched);

    assertThatThrownBy(() -> db.run(all.one())).isInstanceOf(TooManyRowsException.class);
    assertThat(People.names(t)).hasSize(4);
    assertThat(db.run(all)).extracting(Archive::name).containsExactlyInAnyOrder("cy", "di");
    assertThat(People.names(t)).containsExactly("ada", "bo");
    assertThat(t.strings("SELECT city FROM mail")).containsOnly("Rome");

    Cte<Long> eve = cte("eve", insert(USER).row(USER.row().name("eve")).returning(USER.id));
    db.run(
        insert(MAIL)
            .rows(
                Stream.of("a", "b")
                    .map(address -> MAIL.row().userIdExpr(select(eve).scalar()).address(address)))
            .with(eve));
    assertThat(
            t.strings(
                "SELECT address FROM mail m JOIN user_account u ON u.id = m.user_id WHERE name = 'eve' ORDER BY 1"))
        .containsExactly("a", "b");
  }

  @DatabaseTest({MARIADB, MYSQL, SQLITE})
  void writesInCtesAreRefusedBeforeAnythingIsSent(TestDb t) {
    People.load(t);
    Spy spy = Spy.on(t);
    Cte<Long> gone = cte("gone", delete(MAIL).all().returning(MAIL.userId));
    assertThatThrownBy(
            () -> spy.db().run(update(USER).set(USER.logins, 0).where(USER.id.in(select(gone)))))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContainingAll(t.sql().product(), "a write inside a CTE", "transaction");
    assertThat(spy.connectionsTaken()).isZero();
  }

  @DatabaseTest
  void writeAsAValueRunsOnceAndAtomically(TestDb t) {
    People.load(t);
    Spy spy = Spy.on(t);
    Function<String, Expr<Long>> newUser =
        name -> insert(USER).row(USER.row().name(name)).returning(USER.id).scalar();

    assertThat(spy.db().run(update(MAIL).set(MAIL.userId, newUser.apply("eve")).all()))
        .isEqualTo(3);
    assertThat(t.column("SELECT DISTINCT user_id FROM mail"))
        .isEqualTo(t.column("SELECT id FROM user_account WHERE name = 'eve'"));
    assertThat(spy.statements())
        .filteredOn(sql -> sql.startsWith("WITH \"written"))
        .hasSize(t.pick(1, 0, 0));

    assertThatThrownBy(
            () ->
                spy.db()
                    .run(
                        update(MAIL).set(MAIL.userId, newUser.apply("fay")).set(MAIL.id, 1L).all()))
        .isInstanceOf(UniqueViolationException.class);
    spy.db()
        .run(
            insert(MAIL)
                .partialRows(List.of(MAIL.changes().address("g")))
                .set(MAIL.userId, newUser.apply("gus")));
    spy.db()
        .run(
            insert(MAIL)
                .rows(
                    Stream.of("hal", "ivy")
                        .map(name -> MAIL.row().userIdExpr(newUser.apply(name)).address(name))));
    assertThat(People.names(t))
        .containsExactly("ada", "bo", "cy", "di", "eve", "gus", "hal", "ivy");
    assertThat(
            t.strings(
                "SELECT name FROM mail m JOIN user_account u ON u.id = m.user_id WHERE m.id > 3 ORDER BY m.id"))
        .containsExactly("gus", "hal", "ivy");
  }

  @DatabaseTest
  void statementSeesWhatItsValueWrote(TestDb t) {
    Database db = People.load(t);
    Expr<Integer> raised =
        update(USER)
            .set(USER.logins, USER.logins.plus(10))
            .where(USER.id.eq(1L))
            .returning(USER.logins)
            .scalar();
    db.run(update(USER).set(USER.logins, USER.logins.plus(raised)).where(USER.id.le(2L)));
    assertThat(People.logins(t)).containsExactly(26L, 13L, 7L, 3L);

    Function<Long, Expr<String>> taken =
        user -> delete(MAIL).where(MAIL.userId.eq(user)).returning(MAIL.address).scalar();
    assertThatThrownBy(
            () -> db.run(update(USER).set(USER.fullname, taken.apply(1L)).where(USER.id.eq(99L))))
        .isInstanceOf(TooManyRowsException.class);
    db.run(update(USER).set(USER.fullname, taken.apply(2L)).where(USER.id.eq(2L)));
    db.run(update(USER).set(USER.fullname, taken.apply(3L)).where(USER.id.eq(3L)));
    assertThat(People.fullnames(t)).containsExactly("Ada L.", "bo@home", null, null);
    assertThat(t.count("mail")).isEqualTo(2);
  }
}
