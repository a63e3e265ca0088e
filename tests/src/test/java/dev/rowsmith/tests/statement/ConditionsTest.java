package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.and;
import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.escapeLike;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.not;
import static dev.rowsmith.Sql.or;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.rawCondition;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.text;
import static dev.rowsmith.Sql.tuple;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.tests.model.MailTable.MAIL;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static dev.rowsmith.tests.model.UserTable.USER;
import static dev.rowsmith.tests.support.People.matching;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.NumberExpr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.statement.Delete;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.TestDb;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Conditions. */
class ConditionsTest {
  @DatabaseTest
  void comparisonsFollowThreeValuedLogic(TestDb t) {
    Database db = People.load(t);
    assertThat(matching(db, USER.logins.between(1, 3))).containsExactly("ada", "di");
    assertThat(matching(db, USER.logins.gt(3).or(USER.logins.le(0)))).containsExactly("bo", "cy");
    assertThat(matching(db, USER.fullname.ne("Ada L."))).containsExactly("cy");
    assertThat(matching(db, USER.fullname.sameAs("Ada L.").not()))
        .containsExactly("bo", "cy", "di");
    assertThat(matching(db, USER.fullname.sameAs(USER.fullname))).hasSize(4);
    assertThat(matching(db, USER.fullname.isNull())).containsExactly("bo", "di");
    assertThat(matching(db, and(List.of()))).hasSize(4);
    assertThat(matching(db, or(List.of()))).isEmpty();
  }

  @DatabaseTest
  void parenthesesFollowTheWayItWasBuilt(TestDb t) {
    Database db = People.load(t);
    Condition ada = USER.name.eq("ada");
    Condition bo = USER.name.eq("bo");
    assertThat(matching(db, ada.or(bo).and(USER.logins.eq(0)))).containsExactly("bo");
    assertThat(matching(db, ada.or(bo.and(USER.logins.eq(0))))).containsExactly("ada", "bo");
    assertThat(matching(db, not(ada.or(bo)))).containsExactly("cy", "di");
    assertThat(matching(db, rawCondition("logins = ? OR logins = 7", 0).and(bo)))
        .containsExactly("bo");
    assertThat(matching(db, USER.logins.minus(USER.logins.minus(1)).times(2).eq(2))).hasSize(4);
  }

  @DatabaseTest
  void inTakesListsSubqueriesAndTuples(TestDb t) {
    Database db = People.load(t);
    assertThat(matching(db, USER.name.in(List.of("bo", "BO", "cy ")))).containsExactly("bo");
    assertThat(matching(db, USER.fullname.in(List.of()))).isEmpty();
    assertThat(matching(db, USER.fullname.notIn(List.of()))).hasSize(4);
    assertThat(matching(db, USER.id.notIn(select(MAIL.userId)))).containsExactly("cy", "di");
    assertThat(matching(db, USER.id.in(select(MAIL.userId).orderBy(MAIL.id.desc()).limit(1))))
        .containsExactly("bo");
    assertThat(
            matching(
                db, tuple(USER.name, USER.logins).in(List.of(List.of("ada", 3), List.of("bo", 3)))))
        .containsExactly("ada");
    assertThat(matching(db, tuple(USER.id, USER.id).in(select(MAIL.userId, MAIL.id))))
        .containsExactly("ada");
  }

  @DatabaseTest
  void deleteNotInSeventyThousandLeavesExactlyTheListedRows(TestDb t) {
    Database db = t.with(PAIR);
    db.run(insert(PAIR).rows(IntStream.range(0, 80_000).mapToObj(i -> PAIR.row().id(i).a(i % 3))));
    List<Integer> kept = IntStream.range(0, 80_000).filter(i -> i % 8 != 0).boxed().toList();
    assertThat(db.run(delete(PAIR).where(PAIR.id.notIn(kept)))).isEqualTo(10_000);
    assertThat(t.column("SELECT id FROM pair ORDER BY id"))
        .isEqualTo(kept.stream().map(Long::valueOf).toList());

    List<List<Integer>> pairs = kept.stream().map(i -> List.of(i, 0)).toList();
    Database prepared =
        t.closeLater(Database.open(t.pick(t.url(), t.url("useServerPrepStmts=true"), t.url())));
    assertThat(prepared.run(select(count()).where(tuple(PAIR.id, PAIR.a).in(pairs)).one()))
        .isEqualTo(t.number("SELECT count(*) FROM pair WHERE a = 0"));
  }

  @DatabaseTest
  void likeCountsCaseAndIlikeDoesNot(TestDb t) {
    Database db = t.with(USER);
    db.run(
        insert(USER)
            .rows(
                Stream.of("Émile", "émile", "50%", "50x", "a_b", "a\\b", "a*[b]?")
                    .map(name -> USER.row().name(name))));
    assertThat(matching(db, USER.name.like("é%"))).containsExactly("émile");
    assertThat(matching(db, USER.name.like("_MILE"))).isEmpty();
    assertThat(matching(db, USER.name.ilike("éMIL_"))).containsExactly("Émile", "émile");
    assertThat(matching(db, USER.name.endsWith("%"))).containsExactly("50%");
    assertThat(matching(db, USER.name.contains("_"))).containsExactly("a_b");
    assertThat(matching(db, USER.name.startsWith("a\\"))).containsExactly("a\\b");
    assertThat(matching(db, USER.name.ilike(escapeLike("A*[B]?")))).containsExactly("a*[b]?");
    assertThat(matching(db, text(value("50y")).like(USER.name))).containsExactly("50%");
    assertThatThrownBy(() -> USER.name.like("a\\")).hasMessageContaining("escapeLike");
  }

  @DatabaseTest
  void nullFilterValueIsAnErrorAndTouchesNoRow(TestDb t) {
    Database db = People.load(t);
    String missing = null;
    Param<String> name = param("name", USER.name);
    List<Supplier<Statement<Long>>> mistakes =
        List.of(
            () -> delete(USER).where(USER.fullname.eq(missing)),
            () -> delete(USER).where(USER.fullname.ne(missing)),
            () -> delete(USER).where(USER.name.notIn(Arrays.asList("a", missing))),
            () -> delete(USER).where(USER.name.startsWith(missing)),
            () ->
                delete(USER)
                    .where(tuple(USER.id, USER.name).notIn(List.of(Arrays.asList(1L, missing)))),
            () -> delete(USER).where(USER.name.ne(name)).bind(name, missing));
    mistakes.forEach(
        mistake ->
            assertThatThrownBy(() -> db.run(mistake.get()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("isNull()"));
    assertThat(t.count("user_account")).isEqualTo(4);
  }

  @DatabaseTest
  void chainsOfTenThousandWork(TestDb t) {
    Database db = People.load(t);
    Condition any = USER.logins.eq(7);
    Delete<User> all = delete(USER).all();
    for (int i = 4; i < 10_004; i++) {
      any = any.or(USER.logins.eq(-i));
      all = all.where(USER.logins.ne(i));
    }
    assertThat(matching(db, any)).containsExactly("cy");
    assertThat(db.run(all)).isEqualTo(3);
    assertThat(People.names(t)).containsExactly("cy");
  }

  @DatabaseTest
  void nestingWorksUpToTheLimitAndIsRefusedPastIt(TestDb t) {
    Database db = People.load(t);
    IntFunction<Condition> alternating =
        depth -> {
          Condition condition = USER.logins.eq(7);
          for (int i = 1; i < depth; i++) {
            condition =
                i % 2 == 0 ? USER.logins.lt(0).or(condition) : USER.logins.ge(0).and(condition);
          }
          return condition;
        };
    assertThat(matching(db, alternating.apply(200))).containsExactly("cy");
    NumberExpr<Long> sum = USER.id;
    for (int i = 0; i < 199; i++) {
      sum = sum.plus(1L);
    }
    assertThat(matching(db, sum.eq(200L))).containsExactly("ada");
    assertThatThrownBy(() -> alternating.apply(100_000))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("more than 200 levels");
  }
}
