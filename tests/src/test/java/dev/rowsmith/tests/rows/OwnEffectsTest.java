package dev.rowsmith.tests.rows;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.exists;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.rawQuery;
import static dev.rowsmith.Sql.rawWrite;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.rows.BareKnotTable.BARE_KNOT;
import static dev.rowsmith.tests.rows.KeylessTable.KEYLESS;
import static dev.rowsmith.tests.rows.KnotTable.KNOT;
import static dev.rowsmith.tests.rows.ParentOnlyTable.PARENT_ONLY;
import static dev.rowsmith.tests.rows.PersonTable.PERSON;
import static dev.rowsmith.tests.rows.PostTable.POST;
import static dev.rowsmith.tests.rows.ReplyTable.REPLY;
import static dev.rowsmith.tests.rows.StrapTable.STRAP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.References;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.Arguments;
import dev.rowsmith.statement.Query;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A write does not see what it, or its foreign keys' actions, have done so far. */
class OwnEffectsTest {
  @Entity(table = "node")
  record Knot(
      @Id long id,
      @References(value = Knot.class, onDelete = ForeignKeyAction.CASCADE)
          @Nullable Long parentId) {}

  /** The same table, for a test that makes it with foreign keys which the mapping does not know. */
  @Entity(table = "node")
  record BareKnot(@Id long id, @Nullable Long parentId) {}

  @Entity(table = "link")
  record Strap(@Id long id, long nodeId) {}

  private static Database chain(TestDb t, String action) {
    t.execute(
        "CREATE TABLE node (id bigint PRIMARY KEY, parent_id bigint, FOREIGN KEY (parent_id) REFERENCES node (id) ON DELETE "
            + action
            + ")",
        "INSERT INTO node VALUES (1, NULL), (2, 1), (3, 2)");
    return t.db();
  }

  @DatabaseTest
  void deleteDoesNotSeeItsCascadesIntoAnotherTable(TestDb t) {
    Database db = Blog.load(t);
    Condition first = exists(select(REPLY.id).where(REPLY.postId.lt(POST.id))).not();

    assertThat(db.run(delete(POST).where(first))).isOne();

    assertThat(t.column("SELECT id FROM post")).containsExactly(2L);
  }

  @DatabaseTest
  void deleteInABatchOrWithReturningDoesNotEither(TestDb t) {
    Database db = Blog.load(t);
    t.execute("INSERT INTO post VALUES (3, 1, 0), (4, 1, 0)", "INSERT INTO reply VALUES (4, 1, 3)");
    Param<Long> most = param("most", POST.id);
    var first =
        delete(POST)
            .where(exists(select(REPLY.id).where(REPLY.postId.lt(POST.id))).not())
            .where(POST.id.le(most));

    assertThat(db.run(first.batch(List.of(Arguments.of(most, 9L), Arguments.of(most, 0L)))))
        .isOne();
    assertThat(db.run(first.bind(most, 9L).returning(POST.id))).containsExactly(2L);
    assertThat(t.column("SELECT id FROM post ORDER BY id")).containsExactly(3L, 4L);
  }

  @DatabaseTest
  void rowsThatACascadeReachesFirstAreCountedAndReturned(TestDb t) {
    Database db = chain(t, "CASCADE");

    for (int run = 0; run < 2; run++) {
      assertThat(db.run(delete(BARE_KNOT).all())).isEqualTo(3);
      t.execute("INSERT INTO node VALUES (1, NULL), (2, 1), (3, 2)");
    }
    assertThat(db.run(delete(BARE_KNOT).where(BARE_KNOT.id.ne(2L)).returning(BARE_KNOT.id)))
        .containsExactlyInAnyOrder(1L, 3L);
    assertThat(t.count("node")).isZero();
  }

  @DatabaseTest
  void rowThatItsParentsDeleteOrphansIsNotTaken(TestDb t) {
    Database db = chain(t, "SET NULL");

    assertThat(db.run(delete(BARE_KNOT).where(BARE_KNOT.parentId.isNull()))).isOne();
    assertThat(db.run(delete(BARE_KNOT).all().returning(BARE_KNOT)))
        .containsExactlyInAnyOrder(new BareKnot(2, null), new BareKnot(3, 2L));
  }

  @DatabaseTest
  void cascadeThatComesBackThroughAnotherTableIsCounted(TestDb t) {
    String toLink = "FOREIGN KEY (parent_id) REFERENCES link (id) ON DELETE CASCADE";
    boolean inline = t.engine() == Engine.SQLITE;
    t.execute(
        "CREATE TABLE node (id bigint PRIMARY KEY, parent_id bigint"
            + (inline ? ", " + toLink : "")
            + ")",
        "CREATE TABLE link (id bigint PRIMARY KEY, node_id bigint NOT NULL, FOREIGN KEY (node_id) REFERENCES node (id) ON DELETE CASCADE)",
        inline ? "SELECT 1" : "ALTER TABLE node ADD " + toLink,
        "INSERT INTO node VALUES (1, NULL)",
        "INSERT INTO link VALUES (7, 1)",
        "INSERT INTO node VALUES (2, 7)");

    assertThat(t.db().run(delete(BARE_KNOT).all())).isEqualTo(2);
  }

  @DatabaseTest
  void mappedTreeOfAnyDepthIsDeletedWhateverItsKeysAction(TestDb t) {
    Database db = chain(t, "RESTRICT");
    db.run(
        insert(KNOT).entities(LongStream.rangeClosed(4, 60).mapToObj(id -> new Knot(id, id - 1))));
    db.run(
        insert(KNOT).entities(LongStream.rangeClosed(100, 1200).mapToObj(id -> new Knot(id, 1L))));

    assertThat(db.run(delete(KNOT).all())).isEqualTo(60 + 1101);
    assertThat(t.count("node")).isZero();
  }

  @DatabaseTest
  void updateDoesNotSeeItsKeysCascade(TestDb t) {
    t.execute(
        "CREATE TABLE node (id bigint PRIMARY KEY, parent_id bigint)",
        "CREATE TABLE link (id bigint PRIMARY KEY, node_id bigint NOT NULL, FOREIGN KEY (node_id) REFERENCES node (id) ON UPDATE CASCADE)",
        "INSERT INTO node VALUES (1, NULL), (2, NULL), (3, NULL)",
        "INSERT INTO link VALUES (1, 1), (2, 2)");
    Expr<Long> below = select(count()).where(STRAP.nodeId.lt(BARE_KNOT.id)).scalar();
    var shift =
        update(BARE_KNOT)
            .set(BARE_KNOT.id, BARE_KNOT.id.plus(10L))
            .set(BARE_KNOT.parentId, below)
            .where(below.lt(2L));

    assertThat(t.db().run(shift)).isEqualTo(2);

    assertThat(t.query("SELECT id, parent_id FROM node WHERE id > 10 ORDER BY id"))
        .containsExactly(List.of(11L, 0L), List.of(12L, 1L));
    Expr<Long> links = select(count()).where(STRAP.nodeId.eq(BARE_KNOT.id)).scalar();
    assertThat(
            t.db()
                .run(
                    update(BARE_KNOT)
                        .set(BARE_KNOT.id, 50L)
                        .where(BARE_KNOT.id.eq(11L))
                        .returning(links)))
        .containsExactly(0L);
  }

  @DatabaseTest
  void deleteWithASubqueryWorksOnATemporaryTable(TestDb t) {
    Blog.load(t)
        .transaction(
            tx -> {
              tx.run(
                  rawWrite(
                      "CREATE TEMPORARY TABLE node (id bigint PRIMARY KEY, parent_id bigint)"));
              tx.run(rawWrite("INSERT INTO node VALUES (1, 1), (2, 2), (3, 9)"));

              assertThat(tx.run(delete(BARE_KNOT).where(BARE_KNOT.id.in(select(POST.id)))))
                  .isEqualTo(2);
              assertThat(tx.run(select(BARE_KNOT.id))).containsExactly(3L);
            });
  }

  @DatabaseTest
  void forEachDoesNotMeetTheRowsThatItsActionWrites(TestDb t) {
    Database db = Blog.load(t);

    for (Query<Blog.Person> people :
        List.of(
            select(PERSON),
            select(PERSON).where(PERSON.id.gt(0L)).orderBy(PERSON.id),
            rawQuery(PERSON, "SELECT * FROM person /* all */ ;"))) {
      List<Long> seen = new ArrayList<>();
      db.transaction(
          tx ->
              tx.run(
                  people
                      .fetchSize(1)
                      .forEach(
                          person -> {
                            seen.add(person.id());
                            assertThat(seen).hasSizeLessThan(4);
                            tx.run(
                                insert(PERSON).entity(new Blog.Person(person.id() + 100, "new")));
                          })));

      assertThat(seen).containsExactlyInAnyOrder(1L, 2L, 3L);
      t.execute("DELETE FROM person WHERE id > 100");
    }
  }

  @DatabaseTest
  void updateWithALimitReadsItsOwnTableAsItWas(TestDb t) {
    Database db = chain(t, "CASCADE");
    BareKnotTable parent = BARE_KNOT.as("parent");
    var toGrandparent =
        update(BARE_KNOT)
            .set(
                BARE_KNOT.parentId,
                select(parent.parentId).where(parent.id.eq(BARE_KNOT.parentId)).scalar())
            .where(BARE_KNOT.id.gt(0L))
            .limit(3, BARE_KNOT.id);

    assertThat(db.run(toGrandparent)).isEqualTo(3);

    assertThat(t.column("SELECT parent_id FROM node ORDER BY id")).containsExactly(null, null, 1L);
  }

  @DatabaseTest(Engine.POSTGRESQL)
  void updateWithALimitFindsRowsWhosePartnersItHasChanged(TestDb t) {
    Database db = chain(t, "CASCADE");
    BareKnotTable parent = BARE_KNOT.as("parent");
    var toGrandparent =
        update(BARE_KNOT)
            .set(BARE_KNOT.parentId, parent.parentId)
            .where(parent.id.eq(BARE_KNOT.parentId))
            .limit(3, BARE_KNOT.id);

    // Only some plans read the chosen rows as they need them, so this tries many.
    List<String> steps =
        List.of("hashjoin", "mergejoin", "hashagg", "sort", "material", "indexscan", "bitmapscan");
    for (int plan = 0; plan < (1 << steps.size()); plan++) {
      int off = plan;
      t.execute(
          "DELETE FROM node",
          "INSERT INTO node VALUES (1, NULL), (2, 1), (3, 2), (4, 3)",
          "ANALYZE node");
      db.transaction(
          tx -> {
            for (int i = 0; i < steps.size(); i++) {
              tx.run(rawWrite("SET LOCAL enable_" + steps.get(i) + " = " + ((off >> i) & 1)));
            }
            tx.run(rawWrite("SET LOCAL jit = off"));
            tx.run(rawWrite("DISCARD PLANS"));
            assertThat(tx.run(toGrandparent)).isEqualTo(3);
          });
      assertThat(t.column("SELECT parent_id FROM node ORDER BY id"))
          .containsExactly(null, null, 1L, 2L);
    }
  }

  @Entity(table = "node")
  record Keyless(long id, @Nullable Long parentId) {}

  @Entity(table = "node")
  record ParentOnly(@Nullable Long parentId) {}

  @DatabaseTest
  void mappingWithNoKeyGoesByTheTablesOwn(TestDb t) {
    Database db = chain(t, "CASCADE");

    if (t.engine() != Engine.POSTGRESQL) {
      assertThatThrownBy(() -> db.run(delete(PARENT_ONLY).all()))
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContaining("primary key");
    }
    assertThat(db.run(delete(KEYLESS).all())).isEqualTo(3);
  }

  @DatabaseTest
  void actionOfAWritesForEachMayWriteToo(TestDb t) {
    Blog.load(t)
        .transaction(
            tx ->
                tx.run(
                    delete(REPLY)
                        .all()
                        .returning(REPLY.id)
                        .forEach(
                            id ->
                                tx.run(insert(PERSON).entity(new Blog.Person(id + 100, "new"))))));

    assertThat(t.count("person")).isEqualTo(6);
  }
}
