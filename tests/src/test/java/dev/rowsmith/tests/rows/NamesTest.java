package dev.rowsmith.tests.rows;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.exists;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.max;
import static dev.rowsmith.Sql.rawCondition;
import static dev.rowsmith.Sql.rawWrite;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.Sql.when;
import static dev.rowsmith.tests.rows.Blog.AUTHOR;
import static dev.rowsmith.tests.rows.Blog.POSTS;
import static dev.rowsmith.tests.rows.Blog.REPLIES;
import static dev.rowsmith.tests.rows.PersonTable.PERSON;
import static dev.rowsmith.tests.rows.PostTable.POST;
import static dev.rowsmith.tests.rows.ReplyTable.REPLY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Scope;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.OtherSchema;
import dev.rowsmith.tests.support.TestDb;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Each column belongs to the table that the user meant, or the statement is refused. */
class NamesTest {
  private static DynamicTable pastPosts(TestDb t) {
    DynamicTable past =
        DynamicTable.of(
            TableSpec.named("post")
                .schema(OtherSchema.create(t))
                .column(ColumnSpec.of("id", DataType.LONG))
                .column(ColumnSpec.of("score", DataType.LONG))
                .primaryKey("id"));
    t.with(past).run(insert(past).map(Map.of("id", 1, "score", 11)));
    return past;
  }

  private static void assertRefused(TestDb t, Statement<?> statement, String reason) {
    assertThatThrownBy(() -> t.db().run(statement))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(reason);
    assertThat(t.count("reply")).isEqualTo(3);
  }

  @DatabaseTest
  void oneNameInTwoSchemasIsTwoTables(TestDb t) {
    Database db = Blog.load(t);
    DynamicTable past = pastPosts(t);
    Column<Tuple, Long> pastId = past.column("id", Long.class);
    Column<Tuple, Long> pastScore = past.column("score", Long.class);
    Expr<Long> before = select(pastScore).where(pastId.eq(POST.id)).scalar();

    assertThat(
            db.run(
                select(POST.score, pastScore)
                    .leftJoin(past, pastId.eq(POST.id))
                    .orderBy(POST.id)
                    .forUpdate()))
        .extracting(Tuple::values)
        .containsExactly(List.of(10L, 11L), Arrays.asList(20L, null));
    assertThat(db.run(update(POST).set(POST.score, pastScore).where(pastId.eq(POST.id)))).isOne();
    assertThat(
            db.run(
                insert(POST)
                    .entity(new Blog.Post(2, 2, 0))
                    .onConflict(POST.id)
                    .set(POST.score, before.coalesce(7L))
                    .returning(before)))
        .containsExactly((Long) null);
    assertThat(t.column("SELECT score FROM post ORDER BY id")).containsExactly(11L, 7L);
    assertThat(db.run(delete(POST).where(pastId.eq(POST.id)))).isOne();
    assertThat(db.run(delete(past).where(pastId.eq(POST.id)))).isZero();
    assertThat(t.column("SELECT id FROM post")).containsExactly(2L);
  }

  @DatabaseTest
  void anAliasDoesNotHideATableOfAnotherSchema(TestDb t) {
    Database db = Blog.load(t);
    DynamicTable past = pastPosts(t);
    PersonTable person = PERSON.as("post");

    assertThat(
            db.run(
                delete(past)
                    .where(
                        exists(
                            select(person.id)
                                .where(person.id.eq(past.column("score", Long.class)))))))
        .isZero();
    assertThat(
            db.run(
                delete(past)
                    .where(
                        exists(
                            select(person.id).where(person.id.gt(past.column("id", Long.class)))))))
        .isOne();
  }

  @DatabaseTest
  void relationThatStartsFromNoRowOfTheStatementIsRefused(TestDb t) {
    Blog.load(t);
    String reason = "has no row of";

    assertRefused(t, delete(REPLY).where(AUTHOR.exists(PERSON.name.eq("bob"))), reason);
    assertRefused(t, delete(POST).where(POSTS.exists()), reason);
    assertRefused(t, select(POST.as("other").id).where(REPLIES.exists()), reason);
    assertRefused(t, update(REPLY).set(REPLY.authorId, AUTHOR.get(PERSON.id)).all(), reason);
    assertRefused(t, delete(REPLY).all().returning(AUTHOR.get(PERSON.name)), reason);
    assertRefused(
        t, delete(REPLY).byKey(List.of(REPLY.changes().id(1))).where(AUTHOR.exists()), reason);
    assertRefused(
        t,
        update(REPLY)
            .byKey(List.of(REPLY.changes().id(1).setExpr(REPLY.authorId, AUTHOR.get(PERSON.id)))),
        reason);
    assertRefused(
        t,
        insert(REPLY).row(REPLY.row().id(9).authorIdExpr(AUTHOR.get(PERSON.id)).postId(1)),
        reason);
    assertRefused(t, delete(REPLY).all().scopes(Scope.of(REPLY, AUTHOR.exists())), reason);
    assertRefused(t, select(REPLY.id).join(AUTHOR), "no condition links");
  }

  @DatabaseTest
  void relationMayStartFromAJoinedOrLinkedTable(TestDb t) {
    Database db = Blog.load(t);
    Condition byBob = PERSON.name.eq("bob");

    assertThat(db.run(select(REPLY.id).where(AUTHOR.exists(byBob.and(POST.id.eq(REPLY.postId))))))
        .containsExactly(1L);
    assertThat(db.run(select(POSTS.exists()))).containsExactlyInAnyOrder(true, true, false);
    assertThat(db.run(select(count()).where(POSTS.exists()).one())).isEqualTo(2);
    assertThat(db.run(delete(REPLY).where(POST.id.eq(REPLY.postId)).where(AUTHOR.exists(byBob))))
        .isOne();
    assertThat(t.column("SELECT id FROM reply ORDER BY id")).containsExactly(2L, 3L);
  }

  @DatabaseTest
  void tableThatOneBranchLeavesUnlinkedIsRefused(TestDb t) {
    Blog.load(t);
    Condition own = REPLY.authorId.eq(2L);
    Condition stray = POST.authorId.eq(2L);

    for (Expr<Boolean> condition :
        List.of(
            own.or(stray),
            own.not().and(stray.not()).not(),
            REPLY.postId.eq(POST.id).or(stray),
            own.or(stray).eq(true),
            when(own, true).otherwise(stray),
            own.and(POST.id.in(select(REPLY.postId))))) {
      assertRefused(t, delete(REPLY).where(condition), "no condition links");
      assertRefused(t, select(REPLY.id).where(condition), "no condition links");
    }
  }

  @DatabaseTest
  void tableThatEachBranchLinksIsJoined(TestDb t) {
    Database db = Blog.load(t);
    Condition link = REPLY.postId.eq(POST.id);

    assertThat(
            db.run(
                select(REPLY.id)
                    .where(link)
                    .where(REPLY.id.eq(3L).or(POST.score.eq(20L)))
                    .orderBy(REPLY.id)))
        .containsExactly(1L, 3L);
    assertThat(db.run(delete(REPLY).where(REPLY.id.eq(3L).or(link.and(POST.score.eq(20L))))))
        .isEqualTo(2);
    assertThat(t.column("SELECT id FROM reply")).containsExactly(2L);
  }

  @DatabaseTest
  void aggregateOfTheEnclosingRowIsRefused(TestDb t) {
    Blog.load(t);

    assertRefused(
        t,
        select(POST.id, select(max(POST.score)).where(REPLY.postId.eq(POST.id)).scalar()),
        "name it with from");
  }

  @DatabaseTest
  void loadedRelationCannotUseItsOwnersRowInASubquery(TestDb t) {
    Blog.load(t);
    Condition replied = exists(select(REPLY.id).where(REPLY.authorId.eq(PERSON.id)));

    assertRefused(t, select(POSTS.where(replied)), "query of its own");
  }

  @DatabaseTest
  void scopeKeepsItsOwnTablesApartFromTheStatements(TestDb t) {
    Database db = Blog.load(t);
    Scope best = Scope.of(POST, POST.score.eq(select(max(POST.score)).scalar()));
    Scope answeredByCy =
        Scope.of(
            POST,
            exists(select(value(1)).where(POST.id.eq(REPLY.postId)).where(REPLY.authorId.eq(3L))));
    PostTable other = POST.as("other");

    assertThat(db.run(select(other.id).scopes(best))).containsExactly(2L);
    assertThat(
            db.run(
                select(REPLY.id)
                    .join(POST, POST.id.eq(REPLY.postId))
                    .orderBy(REPLY.id)
                    .scopes(answeredByCy)))
        .containsExactly(2L, 3L);
    // Each row moves the scope for the next.
    var lowered = List.of(POST.changes().id(2).score(1), POST.changes().id(1).score(0));
    assertThat(db.run(update(POST).byKey(lowered).scopes(best))).isEqualTo(2);
    assertThat(db.run(delete(POST).all().returning(POST.id).scopes(best))).containsExactly(2L);
    assertThat(t.column("SELECT score FROM post")).containsExactly(0L);
  }

  @DatabaseTest
  void rawSqlKeepsTheTablesThatAreItsArguments(TestDb t) {
    Database db = Blog.load(t);
    DynamicTable past = pastPosts(t);
    Condition byBob =
        exists(select(PERSON.id).where(PERSON.id.eq(REPLY.authorId)).where(PERSON.name.eq("bob")));

    assertThat(
            db.run(
                select(PERSON.id)
                    .where(
                        rawCondition(
                            "NOT EXISTS (SELECT 1 FROM ? WHERE ? = ?)",
                            POST,
                            POST.authorId,
                            PERSON.id))))
        .containsExactly(3L);
    assertThat(db.run(rawWrite("DELETE FROM ? WHERE ?", REPLY, byBob))).isOne();
    assertThat(db.run(rawWrite("UPDATE reply SET post_id = 1 WHERE ?", byBob.not()))).isEqualTo(2);
    assertThat(
            db.run(
                delete(POST)
                    .where(
                        rawCondition(
                            "EXISTS (SELECT 1 FROM ? WHERE ? = ?)",
                            past,
                            past.column("id", Long.class),
                            POST.id))))
        .isOne();
    assertThat(t.column("SELECT id FROM post")).containsExactly(2L);
  }

  @DatabaseTest
  void subqueryThatSeemsToReadTheEnclosingTableIsRefused(TestDb t) {
    Database db = Blog.load(t);
    Condition link = REPLY.authorId.eq(PERSON.id);
    Condition bob = PERSON.name.eq("bob");

    assertRefused(
        t,
        delete(REPLY).where(REPLY.id.in(select(REPLY.id).where(bob))),
        "selects only from reply");
    assertRefused(
        t,
        delete(REPLY).where(REPLY.postId.in(select(REPLY.postId).where(link))),
        "selects only from reply");
    assertRefused(
        t,
        delete(REPLY).where(REPLY.id.in(select(REPLY.id).where(link).limit(1))),
        "selects only from reply");
    assertRefused(
        t,
        delete(REPLY).where(POST.authorId.coalesce(REPLY.authorId).eq(1L)),
        "no condition links");
    assertRefused(
        t,
        update(REPLY)
            .set(
                REPLY.authorId,
                update(POST)
                    .set(POST.score, 0L)
                    .where(POST.id.eq(REPLY.postId))
                    .returning(POST.id)
                    .scalar())
            .all(),
        "runs once");
    assertThat(db.run(delete(REPLY).where(REPLY.id.in(select(REPLY.id).where(link).where(bob)))))
        .isOne();
  }
}
