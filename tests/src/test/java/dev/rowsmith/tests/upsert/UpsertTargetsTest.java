package dev.rowsmith.tests.upsert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.statement.RowOutcome.INSERTED;
import static dev.rowsmith.statement.RowOutcome.SKIPPED;
import static dev.rowsmith.statement.RowOutcome.UPDATED;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.model.MemberTable.MEMBER;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Merge;
import dev.rowsmith.statement.OnConflict;
import dev.rowsmith.tests.model.Item;
import dev.rowsmith.tests.model.Member;
import dev.rowsmith.tests.model.Pair;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.stream.IntStream;

/** The keys, indexes and kinds of table that an upsert may meet. */
class UpsertTargetsTest {

  @DatabaseTest
  void targetThatIsNoKeyIsRefused(TestDb t) {
    Database db = UpsertTest.members(t);
    Insert<Member> row = insert(MEMBER).row(MEMBER.row().name("cy").score(1));
    assertThatThrownBy(() -> db.run(row.onConflict(MEMBER.score).merge()))
        .isInstanceOf(MappingException.class)
        .hasMessageContaining("no unique key on [score]");
    assertThatThrownBy(() -> db.run(row.onConflictKey("member_nam_key").skip()))
        .hasMessageContaining("Did you mean \"member_name_key\"");
    assertThatThrownBy(() -> db.run(row.onConflict().merge()))
        .hasMessageContaining("must name one");
    t.execute("CREATE UNIQUE INDEX by_score ON member (score)");
    assertThat(db.run(row.onConflictKey("by_score").merge().returning(MEMBER.id)))
        .containsExactly(1L);
    assertThat(UpsertTest.stored(t)).containsExactly("[cy, a@x, 1]", "[bo, b@x, 2]");
  }

  @DatabaseTest({POSTGRESQL, SQLITE})
  void partialAndExpressionIndexesWorkAgainAndAgainOnOneConnection(TestDb t) {
    t.with(ITEM);
    t.execute(
        "CREATE UNIQUE INDEX live ON item (name) WHERE qty > 0",
        "CREATE UNIQUE INDEX folded ON item (lower(name)) WHERE qty < 0",
        "INSERT INTO item (name, qty) VALUES ('a', 0)");
    Database db = Database.of(t.connect());
    for (int i = 0; i < 20; i++) {
      db.run(
          insert(ITEM)
              .row(ITEM.row().name("a").qty(1))
              .onConflict(ITEM.name)
              .whereIndexed(ITEM.qty.gt(0))
              .set(ITEM.qty, ITEM.qty.plus(1)));
    }
    Merge<Item> folded =
        insert(ITEM)
            .rows(
                IntStream.range(0, 40)
                    .mapToObj(i -> ITEM.row().name(i % 2 == 0 ? "B" : "b").qty(-1))
                    .toList())
            .onConflictIndex(ITEM.name.lower())
            .whereIndexed(ITEM.qty.lt(0))
            .set(ITEM.qty, ITEM.qty.minus(1));
    assertThat(db.run(folded)).isEqualTo(40);
    assertThat(db.run(folded.returning(ITEM.qty))).startsWith(-41, -42).hasSize(40);
    assertThat(t.column("SELECT qty FROM item ORDER BY id")).containsExactly(0L, 20L, -80L);
    assertThatThrownBy(
            () ->
                db.run(
                    insert(ITEM)
                        .row(ITEM.row().name("a"))
                        .onConflictIndex(ITEM.name.upper())
                        .skip()))
        .isInstanceOf(MappingException.class);
  }

  @DatabaseTest({MARIADB, MYSQL})
  void partialIndexIsRefusedBeforeAnythingIsSent(TestDb t) {
    Spy spy = Spy.on(t);
    assertThatThrownBy(
            () ->
                spy.db()
                    .run(
                        Items.inserting(1)
                            .onConflict(ITEM.name)
                            .whereIndexed(ITEM.qty.gt(0))
                            .skip()))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContaining("computed column");
    assertThat(spy.connectionsTaken()).isZero();
  }

  @DatabaseTest(POSTGRESQL)
  void partitionedTableGivesTrueOutcomes(TestDb t) {
    t.execute(
        "CREATE TABLE pair (id int PRIMARY KEY, a int, b int) PARTITION BY HASH (id)",
        "CREATE TABLE p0 PARTITION OF pair FOR VALUES WITH (MODULUS 2, REMAINDER 0)",
        "CREATE TABLE p1 PARTITION OF pair FOR VALUES WITH (MODULUS 2, REMAINDER 1)",
        "INSERT INTO pair (id) SELECT n * 3 FROM generate_series(0, 33) n");
    assertThat(
            t.db()
                .run(
                    insert(PAIR)
                        .rows(IntStream.range(0, 100).mapToObj(id -> PAIR.row().id(99 - id).a(1)))
                        .onConflict(PAIR.id)
                        .merge()
                        .outcomes()))
        .isEqualTo(IntStream.range(0, 100).mapToObj(i -> i % 3 == 0 ? UPDATED : INSERTED).toList());
  }

  @DatabaseTest
  void skippingFiresNoUpdateTrigger(TestDb t) {
    Database db = t.with(PAIR);
    t.execute("INSERT INTO pair VALUES (1, 1, 0), (2, 2, 0)", "CREATE TABLE seen (id int)");
    t.execute(
        t.pick(
            new String[] {
              "CREATE FUNCTION see() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO seen VALUES (NEW.id); RETURN NEW; END'",
              "CREATE TRIGGER see AFTER UPDATE ON pair FOR EACH ROW EXECUTE FUNCTION see()"
            },
            new String[] {
              "CREATE TRIGGER see AFTER UPDATE ON pair FOR EACH ROW INSERT INTO seen VALUES (NEW.id)"
            },
            new String[] {
              "CREATE TRIGGER see AFTER UPDATE ON pair BEGIN INSERT INTO seen VALUES (NEW.id); END"
            }));
    OnConflict<Pair> rows =
        insert(PAIR)
            .rows(IntStream.rangeClosed(1, 3).mapToObj(id -> PAIR.row().id(id).a(9)).toList())
            .onConflict(PAIR.id);
    assertThat(db.run(rows.merge().where(PAIR.a.eq(2)).outcomes()))
        .containsExactly(SKIPPED, UPDATED, INSERTED);
    assertThat(db.run(rows.skip())).isZero();
    assertThat(t.column("SELECT id FROM seen")).containsExactly(2L);
  }

  @DatabaseTest
  void keysThatTheDatabaseTakesForOneAreOne(TestDb t) {
    if (t.engine() == POSTGRESQL) {
      t.execute("CREATE TABLE item (id bigserial, name char(5) UNIQUE, qty int)");
    } else {
      t.execute(
          "CREATE TABLE item ("
              + Items.key(t)
              + ", name varchar(5) "
              + t.pick("", "COLLATE latin1_general_ci", "COLLATE NOCASE")
              + " UNIQUE, qty int)");
    }
    List<String> spellings = t.pick(List.of("a", "a "), List.of("a", "A"), List.of("a", "A"));
    Merge<Item> add =
        insert(ITEM)
            .rows(
                IntStream.range(0, 50)
                    .mapToObj(i -> ITEM.row().name(i < 48 ? "n" + i : spellings.get(i % 2)).qty(1))
                    .toList())
            .onConflict(ITEM.name)
            .set(ITEM.qty, ITEM.qty.plus(1));
    assertThat(t.db().run(add.returning(ITEM.qty))).hasSize(50).endsWith(1, 1, 2);
    assertThat(t.db().run(add.returning(ITEM.qty))).hasSize(50).endsWith(2, 3, 4);
  }
}
