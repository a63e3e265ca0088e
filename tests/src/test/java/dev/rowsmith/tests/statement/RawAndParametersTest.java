package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.rawQuery;
import static dev.rowsmith.Sql.rawWrite;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.model.UserTable.USER;
import static dev.rowsmith.tests.support.Capability.RETURNING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.expr.Param;
import dev.rowsmith.statement.Arguments;
import dev.rowsmith.statement.Cte;
import dev.rowsmith.statement.Select;
import dev.rowsmith.statement.Update;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whole statements in raw SQL, and named parameters. */
class RawAndParametersTest {
  private static final Param<String> WHO = param("who", USER.name);
  private static final Param<Integer> TIMES = param("times", DataType.INT);
  private static final Update<User> VISIT =
      update(USER).set(USER.logins, USER.logins.plus(TIMES)).where(USER.name.eq(WHO));

  @DatabaseTest
  void rawStatementsBindTheirArguments(TestDb t) {
    Database db = People.load(t);
    assertThat(
            db.run(
                rawWrite(
                    "UPDATE ? SET fullname = ? WHERE ? -- why?", USER, "'; --", USER.logins.eq(3))))
        .isEqualTo(2);
    assertThat(db.run(rawWrite("CREATE TABLE extra (id int)"))).isZero();
    assertThat(db.run(rawQuery(USER, "SELECT * FROM user_account WHERE name = ?", "di").one()))
        .isEqualTo(new User(4L, "di", "'; --", 3));
    assertThat(db.run(rawQuery(DataType.LONG, "SELECT count(*) FROM extra").one())).isZero();
    assertThatThrownBy(() -> db.run(rawQuery(USER, "SELECT id FROM user_account")))
        .isInstanceOf(MappingException.class)
        .hasMessageContaining("1 columns");
    if (t.has(RETURNING)) {
      assertThatThrownBy(
              () -> db.run(rawQuery(USER.id, "DELETE FROM user_account RETURNING id").one()))
          .isInstanceOf(TooManyRowsException.class);
    }
    assertThatThrownBy(() -> rawWrite("DELETE FROM t WHERE a = ?"))
        .hasMessageContaining("1 placeholders");
    assertThat(People.fullnames(t)).containsExactly("'; --", null, "Cy T.", "'; --");
  }

  @DatabaseTest
  void statementIsBuiltOnceAndBoundInCopies(TestDb t) {
    Database db = People.load(t);
    Update<User> once = VISIT.bind(TIMES, 1);
    db.run(once.bind(WHO, "bo"));
    assertThat(db.run(once.returning(USER.logins).one().bind(WHO, "cy"))).isEqualTo(8);
    db.run(
        insert(USER)
            .row(USER.row().nameExpr(WHO))
            .set(USER.logins, TIMES)
            .bind(WHO, "eve")
            .bind(TIMES, 2));
    assertThat(People.logins(t)).containsExactly(3L, 1L, 8L, 3L, 2L);
    assertThatThrownBy(() -> db.run(once)).hasMessageContaining("who has no value");
    assertThatThrownBy(() -> db.run(insert(USER).row(USER.row().nameExpr(WHO))))
        .hasMessageContaining("who has no value");
    assertThatThrownBy(() -> once.bind(TIMES, 2)).hasMessageContaining("no parameter times");
  }

  @DatabaseTest
  void twoCopiesCombineWithoutAClash(TestDb t) {
    Database db = People.load(t);
    Cte<Long> found = cte("found", select(USER.id).where(USER.name.eq(WHO)));
    Select<Long> byName = select(found);
    assertThat(db.run(byName.bind(WHO, "ada").union(byName.bind(WHO, "cy"))))
        .containsExactlyInAnyOrder(1L, 3L);
  }

  @DatabaseTest
  void batchRunsInOrderWithATrueCountUnderAnyDriverOptions(TestDb t) {
    People.load(t);
    Database tuned =
        t.closeLater(
            Database.open(
                t.pick(
                    t.url("reWriteBatchedInserts=true"),
                    t.url("useBulkStmts=true&useServerPrepStmts=true"),
                    t.url())));
    for (Database db : List.of(t.db(), tuned)) {
      assertThat(
              db.run(
                  VISIT.batch(
                      IntStream.range(0, 2500)
                          .mapToObj(
                              i -> Arguments.of(WHO, i % 2 == 0 ? "bo" : "nobody").and(TIMES, 1)))))
          .isEqualTo(1250);
    }
    assertThat(People.logins(t)).containsExactly(3L, 2500L, 7L, 3L);
    List<Arguments> names = Stream.of("x", "y", "z").map(name -> Arguments.of(WHO, name)).toList();
    assertThat(tuned.run(insert(USER).row(USER.row().nameExpr(WHO)).batch(names))).isEqualTo(3);
    assertThat(tuned.run(rawWrite("DELETE FROM user_account WHERE name = ?", WHO).batch(names)))
        .isEqualTo(3);
    assertThat(t.count("user_account")).isEqualTo(4);
  }

  @DatabaseTest
  void failingBatchNamesItsPositionAndStoresNothing(TestDb t) {
    Database db = People.load(t);
    Param<Long> id = param("id", USER.id);
    Update<User> rename = update(USER).set(USER.name, WHO).where(USER.id.eq(id));
    for (String bad : List.of("cy", "x".repeat(31))) {
      List<Arguments> sets =
          List.of(
              Arguments.of(id, 1L).and(WHO, "a"),
              Arguments.of(id, 2L).and(WHO, bad),
              Arguments.of(id, 4L).and(WHO, "b"));
      assertThatThrownBy(() -> db.run(rename.batch(sets)))
          .isInstanceOfSatisfying(
              RowsmithException.class, e -> assertThat(e.position()).hasValue(1));
    }
    assertThat(People.names(t)).containsExactly("ada", "bo", "cy", "di");
  }
}
