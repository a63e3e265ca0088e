package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.max;
import static dev.rowsmith.Sql.number;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.sum;
import static dev.rowsmith.Sql.text;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.tests.model.MailTable.MAIL;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static dev.rowsmith.tests.model.UserTable.USER;
import static dev.rowsmith.tests.statement.ArchiveTable.ARCHIVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.NotNullViolationException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.InsertSelect;
import dev.rowsmith.statement.Route;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.model.Mail;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.TestDb;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Inserts from queries, and with SQL in their rows. */
class InsertSqlTest {
  private static Database load(TestDb t) {
    People.load(t);
    return t.with(ARCHIVE);
  }

  @DatabaseTest
  void insertFromASelectAddsFixedValuesAndJavaDefaultsOnce(TestDb t) {
    Database db = load(t);
    InsertSelect<Archive> copy =
        insert(ARCHIVE)
            .from(select(USER).where(USER.logins.eq(3)).orderBy(USER.name.desc()))
            .set(ARCHIVE.name, USER.name.upper())
            .set(ARCHIVE.reason, "idle");
    assertThat(db.run(copy)).isEqualTo(2);
    assertThat(t.query("SELECT name, reason, stars FROM archive ORDER BY id"))
        .containsExactly(List.of("DI", "idle", 5L), List.of("ADA", "idle", 5L));
    assertThat(t.query("SELECT count(DISTINCT token), count(stamp) FROM archive"))
        .containsExactly(List.of(1L, 2L));
    assertThat(db.run(copy.withoutJavaDefaults().returning(ARCHIVE.token)))
        .containsExactly(null, null);
    assertThatThrownBy(() -> db.run(insert(ARCHIVE).from(select(USER)).set(ARCHIVE.stars, 1)))
        .isInstanceOf(NotNullViolationException.class)
        .hasMessageContaining("name is missing");
  }

  @DatabaseTest
  void insertTakesOneRowGroupsDistinctRowsAndUnions(TestDb t) {
    Database db = load(t);
    db.run(insert(ARCHIVE).from(select(count()).from(USER)).set(ARCHIVE.name, "total"));
    db.run(
        insert(ARCHIVE)
            .from(select(USER.logins).groupBy(USER.logins).having(count().gt(1L)))
            .set(ARCHIVE.name, "group")
            .set(ARCHIVE.stars, sum(USER.logins)));
    db.run(
        insert(ARCHIVE)
            .from(select(MAIL.userId).distinct())
            .set(ARCHIVE.name, MAIL.userId.cast(DataType.STRING)));
    db.run(
        insert(ARCHIVE)
            .from(
                select(USER.name)
                    .where(USER.id.eq(1L))
                    .union(select(MAIL.address).where(MAIL.id.eq(3L))))
            .set(ARCHIVE.name, USER.name));
    db.run(
        insert(ARCHIVE)
            .from(select(ARCHIVE).where(ARCHIVE.name.eq("group")))
            .set(ARCHIVE.name, "again")
            .set(ARCHIVE.stars, ARCHIVE.doubled));
    assertThat(People.lines(db, select(ARCHIVE.name, ARCHIVE.stars)))
        .containsExactlyInAnyOrder(
            "total 5", "group 6", "1 5", "2 5", "ada 5", "bo@home 5", "again 12");
  }

  @DatabaseTest
  void rowsMoveFromADeleteAllOrNothing(TestDb t) {
    Database db = load(t);
    InsertSelect<Archive> move =
        insert(ARCHIVE)
            .from(delete(USER).where(USER.id.ge(3L)).returning(USER))
            .set(ARCHIVE.name, USER.name);
    assertThatThrownBy(() -> db.run(move.set(ARCHIVE.id, 1L)))
        .isInstanceOf(UniqueViolationException.class);
    assertThat(People.names(t)).hasSize(4);
    assertThat(db.run(move.withoutJavaDefaults())).isEqualTo(2);
    assertThat(t.strings("SELECT name FROM archive WHERE token IS NULL ORDER BY name"))
        .containsExactly("cy", "di");
    assertThat(People.names(t)).containsExactly("ada", "bo");
  }

  @DatabaseTest
  void insertFromASelectTakesKeysFromASequence(TestDb t) {
    People.load(t);
    DynamicTable ticket =
        DynamicTable.of(
            TableSpec.named("ticket")
                .column(ColumnSpec.of("id", DataType.LONG).sequence("tickets", 10, 5))
                .column(ColumnSpec.of("name", DataType.STRING))
                .primaryKey("id"));
    t.with(ticket)
        .run(insert(ticket).from(select(USER)).set(ticket.column("name", String.class), USER.name));
    assertThat(t.column("SELECT id FROM ticket ORDER BY id")).containsExactly(10L, 15L, 20L, 25L);
  }

  @DatabaseTest
  void anyCellMayBeSqlAndRowsStillShareAStatement(TestDb t) {
    Database db = load(t);
    Function<String, Expr<Long>> owner = name -> select(USER.id).where(USER.name.eq(name)).scalar();
    Insert<Mail> mixed =
        insert(MAIL)
            .row(MAIL.row().userIdExpr(owner.apply("di")).address("a"))
            .row(MAIL.row().userId(2).address("b").setExpr(MAIL.city, text(value("rome")).upper()))
            .map(Map.of("userId", owner.apply("cy"), "address", value("c")));
    assertThat(db.explain(mixed).route()).isEqualTo(Route.VALUES);
    assertThat(db.run(mixed.returning(MAIL.userId))).containsExactly(4L, 2L, 3L);
    assertThat(t.strings("SELECT city FROM mail WHERE id > 3 ORDER BY id"))
        .containsExactly(null, "ROME", null);
    assertThatThrownBy(() -> db.run(insert(MAIL).row(MAIL.row().userIdExpr(USER.id).address("x"))))
        .hasMessageContaining("a new row has none");
  }

  @DatabaseTest
  void cellThatReadsItsOwnTableSeesTheRowsBeforeIt(TestDb t) {
    Database db = t.with(PAIR);
    Expr<Integer> next = select(number(max(PAIR.id)).coalesce(0).plus(1)).scalar();
    db.run(insert(PAIR).rows(Collections.nCopies(3, PAIR.row().idExpr(next))));
    assertThat(t.column("SELECT id FROM pair ORDER BY id")).containsExactly(1L, 2L, 3L);
  }

  @DatabaseTest
  void rawRowStillGetsJavaDefaults(TestDb t) {
    Database db = load(t);
    var columns = List.<Column<Archive, ?>>of(ARCHIVE.name, ARCHIVE.stars);
    db.run(
        insert(ARCHIVE)
            .rawRow(columns, "replace(?, ',', '?'), 1 + ?", "a,b", 2)
            .rawRow(columns, "'c' /* , */, DEFAULT"));
    assertThat(t.query("SELECT name, stars FROM archive WHERE token IS NOT NULL ORDER BY id"))
        .containsExactly(List.of("a?b", 3L), List.of("c", 5L));
    assertThatThrownBy(() -> insert(ARCHIVE).rawRow(columns, "'a'"))
        .hasMessageContaining("1 values for 2 columns");
  }
}
