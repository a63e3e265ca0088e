package dev.rowsmith.tests.rows;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.hardDelete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.restore;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.rows.BillTable.BILL;
import static dev.rowsmith.tests.rows.EntryTable.ENTRY;
import static dev.rowsmith.tests.rows.MakerTable.MAKER;
import static dev.rowsmith.tests.rows.PostTable.POST;
import static dev.rowsmith.tests.rows.ReplyTable.REPLY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.mapping.DeletedAt;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.relation.Graph;
import dev.rowsmith.relation.HasMany;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.Arguments;
import dev.rowsmith.statement.Scope;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.Row;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A write means the same inside another statement as it does alone. */
class NestedWritesTest {
  @Entity
  record Bill(@Id long id, int tenant, @DeletedAt @Nullable Instant deleted) {}

  @Entity
  record Entry(@Id long id, @Nullable Long ref, @Nullable Long parentId) {}

  @Entity
  record Maker(@Id @Identity long id, long n) {}

  private static Database load(TestDb t) {
    Database db = t.with(BILL, ENTRY, MAKER);
    db.run(insert(BILL).row(BILL.row().id(1).tenant(1)).row(BILL.row().id(2).tenant(2)));
    db.run(delete(BILL).all());
    return db;
  }

  private static Expr<Long> newMaker() {
    return insert(MAKER).row(MAKER.row().n(5)).returning(MAKER.id).scalar();
  }

  private static Row<Entry> entry(long id, Expr<Long> ref) {
    return ENTRY.row().id(id).setExpr(ENTRY.ref, ref);
  }

  @DatabaseTest
  void hardDeleteAndRestoreReachStampedRowsInScope(TestDb t) {
    Database db = load(t);
    Scope first = Scope.of(BILL, BILL.tenant.eq(1));

    db.run(
        insert(ENTRY).row(entry(9, restore(BILL).all().returning(BILL.id).scalar())).scopes(first));
    db.run(
        insert(ENTRY)
            .from(hardDelete(BILL).where(BILL.deleted.isNotNull()).returning(BILL.id))
            .set(ENTRY.id, BILL.id)
            .set(ENTRY.ref, BILL.tenant.cast(DataType.LONG)));

    assertThat(t.query("SELECT id, ref FROM entry ORDER BY id"))
        .containsExactly(List.of(2L, 2L), List.of(9L, 1L));
    assertThat(t.column("SELECT id FROM bill WHERE deleted IS NULL")).containsExactly(1L);
    assertThat(t.count("bill")).isOne();
  }

  @DatabaseTest
  void writeInsideAHardDeleteStillPassesOverStampedRows(TestDb t) {
    Database db = load(t);
    Expr<Long> touched =
        update(BILL).set(BILL.tenant, 7).where(BILL.id.eq(1L)).returning(BILL.id).scalar();

    assertThat(db.run(hardDelete(BILL).where(BILL.id.eq(touched)))).isZero();

    assertThat(t.column("SELECT tenant FROM bill ORDER BY id")).containsExactly(1L, 2L);
  }

  @DatabaseTest(Engine.POSTGRESQL)
  void hardDeleteInACteReachesStampedRows(TestDb t) {
    Database db = load(t);

    assertThat(db.run(select(cte("gone", hardDelete(BILL).all().returning(BILL.id)))))
        .containsExactlyInAnyOrder(1L, 2L);
  }

  @DatabaseTest
  void oneWriteRunsOnceForAllTheRowsThatUseIt(TestDb t) {
    Database db = load(t);
    Expr<Long> shared = newMaker();
    HasMany<Entry, Entry> children = Relation.hasMany(ENTRY.id, ENTRY.as("child").parentId);

    db.run(
        insert(ENTRY)
            .rows(
                LongStream.rangeClosed(1, 10_050)
                    .mapToObj(id -> id % 5000 == 1 ? entry(id, shared) : ENTRY.row().id(id))
                    .toList()));
    assertThat(t.count("maker")).isOne();
    db.run(
        update(ENTRY)
            .byKey(Stream.of(2, 3).map(id -> ENTRY.changes().id(id).setExpr(ENTRY.ref, shared)))
            .pageSize(1));
    assertThat(t.count("maker")).isEqualTo(2);
    db.run(insert(ENTRY).row(entry(-1, shared)).set(ENTRY.parentId, shared));
    assertThat(t.count("maker")).isEqualTo(3);
    db.run(
        insert(ENTRY)
            .graphs(
                List.of(
                    Graph.of(entry(-2, shared))
                        .with(children, List.of(Graph.of(entry(-3, shared)))))));
    assertThat(t.count("maker")).isEqualTo(4);
    assertThat(
            t.column("SELECT count(*) FROM entry WHERE ref IS NOT NULL GROUP BY ref ORDER BY ref"))
        .containsExactly(3L, 2L, 1L, 2L);
  }

  @DatabaseTest
  void writesThatAreOnlyBuiltAlikeEachRunAndSoDoesEachSetOfABatch(TestDb t) {
    Database db = load(t);
    Param<Long> id = param("id", ENTRY.id);

    db.run(insert(ENTRY).row(entry(1, newMaker())).row(entry(2, newMaker())));
    db.run(
        update(ENTRY)
            .set(ENTRY.parentId, newMaker())
            .where(ENTRY.id.eq(id))
            .batch(List.of(Arguments.of(id, 1L), Arguments.of(id, 2L))));
    db.run(
        insert(ENTRY)
            .row(ENTRY.row().idExpr(id).setExpr(ENTRY.ref, newMaker()))
            .batch(List.of(Arguments.of(id, 3L), Arguments.of(id, 4L))));

    assertThat(t.count("maker")).isEqualTo(6);
  }

  @DatabaseTest
  void rowsWriteSeesTheRowsBeforeItAtAnyPageSize(TestDb t) {
    Database db = load(t);
    Supplier<Expr<Long>> counted =
        () ->
            insert(MAKER)
                .row(MAKER.row().nExpr(select(count()).from(ENTRY).scalar()))
                .returning(MAKER.n)
                .scalar();

    db.run(insert(ENTRY).rows(Stream.of(1, 2, 3).map(id -> entry(id, counted.get()))));

    assertThat(t.column("SELECT ref FROM entry ORDER BY id")).containsExactly(0L, 1L, 2L);
  }

  @DatabaseTest
  void rejectedRowTakesItsWriteAlongAndLeavesTheHandlersWork(TestDb t) {
    Database db = load(t);
    Expr<Long> shared = newMaker();
    var rows =
        List.of(
            ENTRY.row().id(1),
            entry(1, newMaker()),
            entry(1, shared),
            entry(2, shared),
            entry(2, shared),
            entry(3, shared));

    db.transaction(
        tx ->
            tx.run(
                insert(ENTRY)
                    .rows(rows)
                    .onReject(
                        3,
                        bad ->
                            tx.run(
                                insert(BILL).row(BILL.row().id(100 + bad.position()).tenant(0))))));

    assertThat(t.column("SELECT DISTINCT ref FROM entry WHERE id > 1"))
        .hasSize(1)
        .isEqualTo(t.column("SELECT id FROM maker"));
    assertThat(t.column("SELECT id FROM bill WHERE id > 99 ORDER BY id"))
        .containsExactly(101L, 102L, 104L);
  }

  @DatabaseTest
  void statementSeesWhatItsValuesDeleteCascadedTo(TestDb t) {
    Database db = Blog.load(t);
    Expr<Long> gone = delete(POST).where(POST.id.eq(1L)).returning(POST.id).scalar();

    assertThat(db.run(update(REPLY).set(REPLY.authorId, gone).all())).isOne();
  }

  @DatabaseTest
  void writeByKeyCanBeAnInsertsSource(TestDb t) {
    load(t);
    Database db = Blog.load(t);

    db.run(
        insert(ENTRY)
            .from(delete(POST).byKey(List.of(POST.changes().id(2))).returning(POST.score))
            .set(ENTRY.id, POST.score));

    assertThat(t.column("SELECT id FROM entry")).containsExactly(20L);
  }

  @DatabaseTest
  void writeThatIsSetInEachRowRunsOnlyIfARowIsStoredWithIt(TestDb t) {
    Database db = load(t);
    Row<Entry> first = ENTRY.row().id(1).ref(0L);

    db.run(insert(ENTRY).fallback(ENTRY.ref, newMaker()).row(first));
    db.run(insert(ENTRY).set(ENTRY.ref, newMaker()).rows(List.of()));
    db.run(insert(ENTRY).set(ENTRY.ref, newMaker()).row(first).onReject(1, bad -> {}));
    assertThat(t.count("maker")).isZero();

    db.run(
        insert(ENTRY)
            .set(ENTRY.ref, newMaker())
            .rows(List.of(first, ENTRY.row().id(2), ENTRY.row().id(3)))
            .onReject(1, bad -> {}));
    assertThat(t.column("SELECT DISTINCT ref FROM entry WHERE id > 1"))
        .hasSize(1)
        .isEqualTo(t.column("SELECT id FROM maker"));
  }

  @DatabaseTest
  void upsertByLookUpRunsItsWriteOnce(TestDb t) {
    load(t).table(ENTRY).find(1L).upsert(ENTRY.changes().setExpr(ENTRY.ref, newMaker()));

    assertThat(t.count("maker")).isOne();
  }
}
