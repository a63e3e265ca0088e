package dev.rowsmith.tests.rows;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.raw;
import static dev.rowsmith.Sql.rawQuery;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.text;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.tests.rows.Blog.POSTS;
import static dev.rowsmith.tests.rows.PersonTable.PERSON;
import static dev.rowsmith.tests.rows.PostTable.POST;
import static dev.rowsmith.tests.rows.ReplyTable.REPLY;
import static dev.rowsmith.tests.rows.SummaryTable.SUMMARY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.Query;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** An insert from a query reads what the query selects from the query's own columns. */
class InsertFromQueryTest {
  @Entity
  record Summary(@Id @Identity long id, @Nullable String tag, @Nullable Long a, @Nullable Long b) {}

  private static Database load(TestDb t) {
    Blog.load(t);
    return t.with(SUMMARY);
  }

  private static List<Object> stored(TestDb t, String column) {
    return t.column("SELECT " + column + " FROM summary ORDER BY id");
  }

  @DatabaseTest
  void eachBranchOfAUnionKeepsItsConstantsAndTheRowsTheirOrder(TestDb t) {
    Database db = load(t);
    Expr<String> tag = value("post");
    Expr<Long> one = value(1L);
    var both =
        select(POST.score, tag, one)
            .unionAll(select(PERSON.id, value("person"), value(5L)).where(PERSON.id.eq(3L)))
            .orderBy(POST.score.desc());

    db.run(
        insert(SUMMARY)
            .from(both)
            .set(SUMMARY.tag, text(tag).upper())
            .set(SUMMARY.a, one)
            .set(SUMMARY.b, POST.score.plus(1L)));

    assertThat(stored(t, "tag")).containsExactly("POST", "POST", "PERSON");
    assertThat(stored(t, "a")).containsExactly(1L, 1L, 5L);
    assertThat(stored(t, "b")).containsExactly(21L, 11L, 4L);
  }

  @DatabaseTest
  void selectedChainIsFoundInsideALongerOne(TestDb t) {
    Database db = load(t);
    var marked = PERSON.name.concat("!");
    var both =
        select(PERSON.name, marked)
            .where(PERSON.id.eq(1L))
            .unionAll(select(value("z"), value("z?")))
            .orderBy(PERSON.name);

    db.run(insert(SUMMARY).from(both).set(SUMMARY.tag, marked.concat(".")));

    assertThat(stored(t, "tag")).containsExactly("ann!.", "z?.");
  }

  @DatabaseTest
  void parameterBoundInEachBranchIsAColumn(TestDb t) {
    Database db = load(t);
    Param<String> tag = param("tag", DataType.STRING);
    var tagged = select(tag).from(POST).where(POST.id.eq(1L));

    db.run(
        insert(SUMMARY)
            .from(tagged.bind(tag, "a").unionAll(tagged.bind(tag, "b")).orderBy(tag))
            .set(SUMMARY.tag, tag));

    assertThat(stored(t, "tag")).containsExactly("a", "b");
  }

  @DatabaseTest
  void subqueryFollowsTheRowOfAnySource(TestDb t) {
    Database db = load(t);
    Expr<Long> replies = select(count()).where(REPLY.postId.eq(POST.id)).scalar();

    for (Query<?> source :
        List.of(
            select(POST.id).distinct(),
            select(POST.id).union(select(REPLY.postId)),
            select(cte("posts", select(POST.id))),
            rawQuery(POST, "SELECT * FROM post"),
            update(POST).set(POST.score, 0L).all().returning(POST.id),
            delete(POST).all().returning(POST.id))) {
      db.run(insert(SUMMARY).from(source).set(SUMMARY.a, POST.id).set(SUMMARY.b, replies));

      assertThat(t.query("SELECT a, b FROM summary ORDER BY a"))
          .as("%s", source)
          .containsExactly(List.of(1L, 2L), List.of(2L, 1L));
      t.execute("DELETE FROM summary");
    }
  }

  @DatabaseTest
  void columnThatTheQueryDropsIsRefused(TestDb t) {
    Database db = load(t);
    Expr<Long> replies = select(count()).where(REPLY.postId.eq(POST.id)).scalar();

    assertThatThrownBy(
            () ->
                db.run(
                    insert(SUMMARY).from(select(POST.authorId).distinct()).set(SUMMARY.b, replies)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("post.id is not among");
    assertThatThrownBy(() -> db.run(insert(SUMMARY).from(select(POST.id)).set(SUMMARY.b, count())))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("aggregate");
    assertThat(t.count("summary")).isZero();
  }

  @DatabaseTest
  void equalExpressionsAreToldApartOrRefused(TestDb t) {
    Database db = load(t);
    Expr<Long> key = value(1L);
    Expr<Long> amount = value(1L);
    var both = select(key, amount).unionAll(select(value(2L), value(50L)));
    var given = cte("given", both);

    db.run(update(POST).set(POST.score, given.get(amount)).where(POST.id.eq(given.get(key))));

    assertThat(t.column("SELECT score FROM post ORDER BY id")).containsExactly(1L, 50L);
    Tuple last = db.run(both.orderBy(amount.desc()).limit(1).one());
    assertThat(List.of(last.get(key), last.get(amount))).containsExactly(2L, 50L);
    var twice = select(POST.id, POST.id).unionAll(select(REPLY.id, REPLY.postId));
    for (Runnable unclear :
        List.<Runnable>of(
            () -> given.get(value(1L)),
            () -> last.get(value(1L)),
            () -> twice.orderBy(POST.id),
            () -> insert(SUMMARY).from(twice).set(SUMMARY.a, POST.id))) {
      assertThatThrownBy(unclear::run)
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("more than once");
    }
  }

  @DatabaseTest
  void selectedRawSqlIsEvaluatedOnceForEachRow(TestDb t) {
    Database db = load(t);
    String sql =
        t.usually("CAST(RAND() * 1e15 AS SIGNED)")
            .on(Engine.POSTGRESQL, "CAST(random() * 1e15 AS bigint)")
            .on(Engine.SQLITE, "random()")
            .get();
    Expr<Long> drawn = raw(DataType.LONG, sql);

    db.run(
        insert(SUMMARY)
            .from(select(drawn).from(PERSON).orderBy(PERSON.id.desc()))
            .set(SUMMARY.a, drawn)
            .set(SUMMARY.b, drawn)
            .set(SUMMARY.tag, PERSON.name));

    assertThat(stored(t, "a")).doesNotHaveDuplicates().isEqualTo(stored(t, "b"));
    assertThat(stored(t, "tag")).containsExactly("cy", "bob", "ann");
  }

  @DatabaseTest
  void listedColumnsAreFilledByPosition(TestDb t) {
    Database db = load(t);
    var twice =
        select(POST.id, POST.id)
            .where(POST.id.eq(1L))
            .unionAll(select(REPLY.id, REPLY.postId).where(REPLY.id.eq(3L)));

    assertThat(
            db.run(
                insert(SUMMARY).from(List.of(SUMMARY.a, SUMMARY.b), twice).set(SUMMARY.tag, "x")))
        .isEqualTo(2);
    assertThat(
            db.run(
                insert(SUMMARY)
                    .from(
                        List.of(SUMMARY.b, SUMMARY.tag),
                        delete(PERSON).where(PERSON.id.eq(3L)).returning(PERSON))
                    .returning(SUMMARY.tag)))
        .containsExactly("cy");

    assertThat(t.query("SELECT tag, a, b FROM summary"))
        .containsExactlyInAnyOrder(
            List.of("x", 1L, 1L), List.of("x", 3L, 1L), Arrays.asList("cy", null, 3L));
  }

  @Test
  void listedColumnsMustFitTheQuery() {
    assertThatThrownBy(() -> insert(SUMMARY).from(List.of(SUMMARY.a), select(POST.id, POST.score)))
        .hasMessageContaining("names 1 columns, and its query selects 2");
    assertThatThrownBy(
            () ->
                insert(SUMMARY)
                    .from(List.of(SUMMARY.a, SUMMARY.tag), select(PERSON.name, PERSON.id)))
        .hasMessageContaining("query's order");
    assertThatThrownBy(
            () -> insert(SUMMARY).from(List.of(SUMMARY.a, SUMMARY.a), select(POST.id, POST.score)))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> insert(SUMMARY).from(List.of(SUMMARY.a), select(POSTS)))
        .hasMessageContaining("relation");
    assertThatThrownBy(
            () ->
                insert(SUMMARY).from(List.of(SUMMARY.tag), select(PERSON.name.map(String::strip))))
        .hasMessageContaining("map(...)");
  }

  @DatabaseTest
  void rawAggregateFoldsTheRowsThoughNothingUsesIt(TestDb t) {
    assertThat(
            load(t)
                .run(
                    insert(SUMMARY)
                        .from(select(raw(DataType.LONG, "count(*)")).from(PERSON))
                        .set(SUMMARY.tag, "x")))
        .isOne();
  }

  @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
  void queryReadsTheLatestRowsHoweverTheInsertRuns(TestDb t) {
    Database db = load(t);
    var copy = insert(SUMMARY).from(List.of(SUMMARY.a), select(PERSON.id).distinct());

    db.transaction(
        tx -> {
          assertThat(tx.run(select(PERSON))).hasSize(3);
          t.execute("INSERT INTO person VALUES (4, 'di')", "INSERT INTO post VALUES (3, 4, 0)");

          assertThat(tx.run(copy.onConflict().skip())).isEqualTo(4);
          assertThat(tx.run(copy.returning(SUMMARY.a))).hasSize(4);
          assertThat(tx.run(copy)).isEqualTo(4);
          assertThat(tx.run(update(PERSON).all())).isEqualTo(4);
          assertThat(
                  tx.run(
                      update(PERSON)
                          .set(PERSON.name, "dy")
                          .where(PERSON.id.eq(4L))
                          .returning(POSTS.load(POST.id))
                          .one()))
              .containsExactly(3L);
        });
  }
}
