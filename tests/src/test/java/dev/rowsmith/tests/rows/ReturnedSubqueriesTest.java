package dev.rowsmith.tests.rows;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.max;
import static dev.rowsmith.Sql.now;
import static dev.rowsmith.Sql.number;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.rows.Blog.REPLIES;
import static dev.rowsmith.tests.rows.PersonTable.PERSON;
import static dev.rowsmith.tests.rows.PostTable.POST;
import static dev.rowsmith.tests.rows.ReplyTable.REPLY;
import static dev.rowsmith.tests.rows.RunnerTable.RUNNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.hook.Hook;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.mapping.Computed;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Unique;
import dev.rowsmith.relation.Graph;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.Reject;
import dev.rowsmith.statement.RowOutcome;
import dev.rowsmith.statement.Upserted;
import dev.rowsmith.table.Row;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sub-query sees the tables as they were just before its row was written. */
class ReturnedSubqueriesTest {
  @Entity
  record Runner(
      @Id @Identity long id,
      @Unique @Length(20) String name,
      long laps,
      @Computed("laps * 2") @Nullable Long doubled,
      @Nullable Instant seen) {}

  private static final RunnerTable OTHER = RUNNER.as("other");
  private static final Expr<Long> EARLIER = select(count()).where(OTHER.id.lt(RUNNER.id)).scalar();
  private static final Expr<Long> OLD_LAPS =
      select(OTHER.laps).where(OTHER.id.eq(RUNNER.id)).scalar();

  private static List<Row<Runner>> runners(String... names) {
    return Stream.of(names)
        .<Row<Runner>>map(name -> RUNNER.row().name(name).laps(name.length()))
        .toList();
  }

  @DatabaseTest
  void newRowSeesTheRowsBeforeItAndNotItself(TestDb t) {
    Database db = t.with(RUNNER);

    var returned =
        db.run(
            insert(RUNNER)
                .rows(runners("a", "b", "c"))
                .returning(RUNNER.id, EARLIER, select(count()).from(RUNNER).scalar(), OLD_LAPS));

    List<Object> ids = t.column("SELECT id FROM runner ORDER BY name");
    assertThat(returned)
        .extracting(Tuple::values)
        .containsExactly(
            Arrays.asList(ids.get(0), 0L, 0L, null),
            Arrays.asList(ids.get(1), 1L, 1L, null),
            Arrays.asList(ids.get(2), 2L, 2L, null));
    assertThat(
            db.run(
                insert(RUNNER)
                    .from(select(OTHER.name).orderBy(OTHER.name))
                    .set(RUNNER.name, OTHER.name.concat("2"))
                    .set(RUNNER.laps, 0L)
                    .returning(EARLIER)))
        .containsExactly(3L, 4L, 5L);
  }

  @DatabaseTest
  void upsertSeesEachStoredRowAsItWas(TestDb t) {
    Database db = t.with(RUNNER);
    var upsert =
        insert(RUNNER)
            .rows(runners("a", "bb", "a", "a", "a"))
            .onConflict(RUNNER.name)
            .set(RUNNER.laps, number(select(max(RUNNER.laps)).scalar()).plus(1L))
            .where(RUNNER.laps.lt(4L));

    List<Upserted<Long>> outcomes = db.run(upsert.outcomes(OLD_LAPS));

    assertThat(outcomes)
        .extracting(Upserted::outcome)
        .containsExactly(
            RowOutcome.INSERTED,
            RowOutcome.INSERTED,
            RowOutcome.UPDATED,
            RowOutcome.UPDATED,
            RowOutcome.SKIPPED);
    assertThat(outcomes)
        .extracting(outcome -> outcome.value().orElse(null))
        .containsExactly(null, null, 1L, 3L, null);
    assertThat(t.column("SELECT laps FROM runner ORDER BY name")).containsExactly(4L, 2L);
  }

  @DatabaseTest
  void updateSeesTheOldTableFromTheNewRow(TestDb t) {
    Database db = t.with(RUNNER);
    db.run(
        insert(RUNNER)
            .rows(IntStream.range(0, 120).mapToObj(i -> RUNNER.row().name("n" + i).laps(i))));
    Expr<Long> slower = select(count()).where(OTHER.doubled.lt(RUNNER.doubled)).scalar();

    var returned =
        db.run(
            update(RUNNER)
                .set(RUNNER.laps, RUNNER.laps.plus(1L))
                .all()
                .returning(RUNNER.laps, number(OLD_LAPS).plus(1L), slower));

    assertThat(returned)
        .hasSize(120)
        .allSatisfy(row -> assertThat(row.values()).containsOnly(row.get(RUNNER.laps)));
    assertThat(t.number("SELECT sum(laps) FROM runner")).isEqualTo(120 * 121 / 2);
  }

  @DatabaseTest
  void repeatedKeySeesWhatTheRowBeforeItWrote(TestDb t) {
    Database db = t.with(RUNNER);
    long id = db.run(insert(RUNNER).rows(runners("a")).returning(RUNNER.id).one());

    var changes = Stream.of(5, 6, 7).map(laps -> RUNNER.changes().id(id).laps(laps)).toList();

    assertThat(db.run(update(RUNNER).byKey(changes).returning(OLD_LAPS)))
        .containsExactly(1L, 5L, 6L);
  }

  @DatabaseTest
  void rejectsAndHooksMeetEachRowOnce(TestDb t) {
    t.with(RUNNER);
    List<Long> hooked = new ArrayList<>();
    List<Reject> bad = new ArrayList<>();
    Database db =
        t.closeLater(
            Database.open(
                t.url(),
                Settings.defaults()
                    .hooks(Hook.afterCommit(RUNNER, Operation.INSERT, EARLIER, hooked::addAll))));

    assertThat(db.run(insert(RUNNER).rows(runners("a", "a", "b")).onReject(1, bad::add)))
        .isEqualTo(2);

    assertThat(hooked).containsExactly(0L, 1L);
    assertThat(bad).extracting(Reject::position).containsExactly(1L);
    assertThat(t.count("runner")).isEqualTo(2);
  }

  /** Each new runner raises the score of the first post. */
  private static Database withCountingTrigger(TestDb t) {
    Blog.load(t);
    Database db = t.with(RUNNER);
    String bump = "UPDATE post SET score = score + 1 WHERE id = 1";
    String trigger = "CREATE TRIGGER bump AFTER INSERT ON runner FOR EACH ROW ";
    t.execute(
        t.usually(new String[] {trigger + "BEGIN " + bump + "; END"})
            .on(
                Engine.POSTGRESQL,
                new String[] {
                  "CREATE FUNCTION bump() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
                      + bump
                      + "; RETURN NULL; END $$",
                  trigger + "EXECUTE FUNCTION bump()"
                })
            .get());
    return db;
  }

  @DatabaseTest
  void whatATriggerWritesIsSeenByLaterRowsAlone(TestDb t) {
    Database db = withCountingTrigger(t);

    assertThat(
            db.run(
                insert(RUNNER)
                    .rows(runners("a", "b"))
                    .returning(select(POST.score).where(POST.id.eq(1L)).scalar())))
        .containsExactly(10L, 11L);
    assertThat(t.number("SELECT score FROM post WHERE id = 1")).isEqualTo(12);
  }

  @DatabaseTest
  void countingAndDistinctSubqueriesWorkInAWriteByKey(TestDb t) {
    Database db = Blog.load(t);
    Expr<Long> replies = select(count()).where(REPLY.postId.eq(POST.id)).scalar();
    Condition answered = POST.id.in(select(REPLY.postId).distinct());
    var posts = List.of(new Blog.Post(2, 2, 0), new Blog.Post(1, 1, 0));

    assertThat(
            db.run(
                update(POST)
                    .entities(posts)
                    .where(answered.and(replies.gt(0L)))
                    .returning(replies)))
        .containsExactly(1L, 2L);
    assertThat(db.run(delete(POST).entities(posts).returning(select(count()).from(REPLY).scalar())))
        .containsExactly(3L, 2L);
  }

  @DatabaseTest
  void deleteSeesTheChildrenThatItCascadesTo(TestDb t) {
    Database db = Blog.load(t);

    Tuple gone =
        db.run(
            delete(POST)
                .where(POST.id.eq(1L))
                .returning(
                    REPLIES.load(REPLY.id),
                    select(count()).where(REPLY.postId.eq(POST.id)).scalar(),
                    REPLIES.exists())
                .one());

    assertThat(gone.values()).containsExactly(List.of(2L, 3L), 2L, true);
  }

  @DatabaseTest
  void graphSeesItsChildrenAndNamesABadOneByItsParent(TestDb t) {
    Database db = Blog.load(t);
    BiFunction<Long, Long, Graph<Blog.Post>> graph =
        (post, reply) ->
            Graph.of(POST.row().id(post).authorId(1))
                .with(
                    REPLIES,
                    List.of(
                        Graph.of(REPLY.changes().id(post * 10).authorId(1)),
                        Graph.of(REPLY.changes().id(reply).authorId(1))));

    assertThatThrownBy(
            () -> db.run(insert(POST).graphs(List.of(graph.apply(3L, 8L), graph.apply(4L, 1L)))))
        .isInstanceOfSatisfying(
            UniqueViolationException.class, e -> assertThat(e.position()).hasValue(1))
        .hasMessageContaining("rows[1].reply[1]");
    Tuple made =
        db.run(
            insert(POST)
                .graphs(List.of(graph.apply(3L, 8L)))
                .returning(
                    REPLIES.load(REPLY.id),
                    select(count()).where(REPLY.postId.eq(POST.id)).scalar())
                .one());
    assertThat(made.values()).containsExactly(List.of(8L, 30L), 2L);
  }

  @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
  void subqueryOfAWriteSeesWhatOthersCommittedSinceTheTransactionBegan(TestDb t) {
    Database db = Blog.load(t);
    Expr<Long> replies = select(count()).where(REPLY.postId.eq(POST.id)).scalar();
    Expr<Long> ofTheFirst = select(count()).where(REPLY.postId.eq(1L)).scalar();

    db.transaction(
        tx -> {
          assertThat(tx.run(select(replies).from(POST).where(POST.id.eq(1L)))).containsExactly(2L);
          t.execute("INSERT INTO reply VALUES (4, 1, 1)");

          assertThat(
                  tx.run(update(POST).set(POST.score, 1L).where(POST.id.eq(1L)).returning(replies)))
              .containsExactly(3L);
          assertThat(tx.run(insert(PERSON).entity(new Blog.Person(9, "di")).returning(ofTheFirst)))
              .containsExactly(3L);
        });
  }

  @DatabaseTest({Engine.MARIADB, Engine.MYSQL, Engine.SQLITE})
  void writtenTextKeepsItsCollation(TestDb t) {
    String collation = t.usually("utf8mb4_general_ci").on(Engine.SQLITE, "NOCASE").get();
    t.execute(
        "CREATE TABLE person (id bigint PRIMARY KEY, name varchar(20) COLLATE "
            + collation
            + " NOT NULL)",
        "INSERT INTO person VALUES (1, 'x')");
    PersonTable other = PERSON.as("other");

    Expr<Long> ifGerman = select(count()).from(other).where(PERSON.name.eq("de")).scalar();

    assertThat(t.db().run(insert(PERSON).entity(new Blog.Person(2, "DE")).returning(ifGerman)))
        .containsExactly(1L);
  }

  @DatabaseTest
  void graphSeesTheWholeGraphsBeforeIt(TestDb t) {
    Database db = Blog.load(t);
    Expr<Long> replies = select(count()).from(REPLY).scalar();

    db.run(
        insert(POST)
            .graphs(
                Stream.of(3, 4)
                    .map(
                        id ->
                            Graph.of(POST.row().id(id).authorIdExpr(replies))
                                .with(
                                    REPLIES,
                                    List.of(Graph.of(REPLY.changes().id(id + 10).authorId(1)))))));

    assertThat(t.column("SELECT author_id FROM post WHERE id > 2 ORDER BY id"))
        .containsExactly(3L, 4L);
  }

  @DatabaseTest({Engine.POSTGRESQL, Engine.SQLITE})
  void valueSeesWhatTheTriggersOfEarlierRowsWrote(TestDb t) {
    Database db = withCountingTrigger(t);

    db.run(
        insert(RUNNER)
            .rows(runners("a", "b", "c"))
            .set(RUNNER.laps, select(POST.score).where(POST.id.eq(1L)).scalar()));

    assertThat(t.column("SELECT laps FROM runner ORDER BY name")).containsExactly(10L, 11L, 12L);
  }

  @DatabaseTest
  void updateToTheCurrentTimeComparesItWithTheOldRows(TestDb t) {
    Database db = t.with(RUNNER);
    db.run(insert(RUNNER).rows(runners("a", "b")).set(RUNNER.seen, Instant.EPOCH));

    Expr<Long> older = select(count()).where(OTHER.seen.lt(RUNNER.seen)).scalar();

    assertThat(db.run(update(RUNNER).set(RUNNER.seen, now()).all().returning(older)))
        .containsExactly(2L, 2L);
  }
}
