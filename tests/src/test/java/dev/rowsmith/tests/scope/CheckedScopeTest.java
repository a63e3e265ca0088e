package dev.rowsmith.tests.scope;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.exists;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.restore;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.scope.LedgerTable.LEDGER;
import static dev.rowsmith.tests.scope.OwnerTable.OWNER;
import static dev.rowsmith.tests.scope.PartyTable.PARTY;
import static dev.rowsmith.tests.scope.PostingTable.POSTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.Settings;
import dev.rowsmith.error.ScopeViolationException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.hook.Hook;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.DeletedAt;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Inheritance;
import dev.rowsmith.relation.Graph;
import dev.rowsmith.relation.HasMany;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.statement.Arguments;
import dev.rowsmith.statement.RowOutcome;
import dev.rowsmith.statement.Scope;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.Row;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** No write leaves a row outside a checked scope, or changes one that is outside it. */
class CheckedScopeTest {
  @Entity
  static class Ledger {
    @Id long id;

    @Default("1")
    @Nullable Integer tenant;

    int cents;
    @DeletedAt @Nullable Instant deleted;
  }

  @Entity
  record Posting(@Id long id, long ledgerId, int tenant) {}

  @Entity
  @Inheritance(strategy = Inheritance.Strategy.JOINED, subclasses = Owner.class)
  static class Party {
    @Id long id;
    int tenant;
  }

  @Entity
  static class Owner extends Party {
    int shares;
  }

  private static final Scope MINE = Scope.of(LEDGER, LEDGER.tenant.eq(1)).checked();

  private static Database open(TestDb t, Scope... scopes) {
    t.with(LEDGER, POSTING, PARTY);
    t.execute("INSERT INTO ledger (id, tenant, cents) VALUES (1, 1, 10), (2, 2, 20)");
    return t.closeLater(Database.open(t.url(), Settings.defaults().scopes(scopes)));
  }

  private static Row<Ledger> ledger(long id, Integer tenant) {
    return LEDGER.row().id(id).cents(0).tenant(tenant);
  }

  private static void assertViolation(TestDb t, Runnable write, Integer position) {
    assertThatThrownBy(write::run)
        .isInstanceOfSatisfying(
            ScopeViolationException.class,
            e ->
                assertThat(e.position())
                    .isEqualTo(position == null ? OptionalLong.empty() : OptionalLong.of(position)))
        .hasMessageContaining("Nothing was written");
    assertThat(t.query("SELECT id, tenant, cents FROM ledger ORDER BY id"))
        .containsExactly(List.of(1L, 1L, 10L), List.of(2L, 2L, 20L));
  }

  @DatabaseTest
  void insertOfAnySizeNamesTheFirstRowOutside(TestDb t) {
    Database db = open(t, MINE);

    assertViolation(t, () -> db.run(insert(LEDGER).row(ledger(3, 2))), 0);
    assertViolation(
        t, () -> db.run(insert(LEDGER).row(ledger(3, null)).returning(LEDGER.id).one()), 0);
    for (int size : List.of(3, 2_000, 10_500)) {
      var rows =
          IntStream.range(0, size).mapToObj(i -> ledger(i + 10, i >= size - 2 ? 2 : 1)).toList();
      assertViolation(t, () -> db.run(insert(LEDGER).rows(rows)), size - 2);
    }
    assertThat(
            db.run(
                insert(LEDGER)
                    .row(LEDGER.row().id(3).cents(0))
                    .row(ledger(4, 1))
                    .returning(LEDGER.id)))
        .containsExactly(3L, 4L);
    assertThat(db.run(insert(LEDGER).row(ledger(5, 2)).unscoped(MINE))).isOne();
  }

  @DatabaseTest
  void scopeThatQueriesItsOwnTableCannotBeChecked(TestDb t) {
    LedgerTable other = LEDGER.as("other");
    Condition listed = LEDGER.id.in(select(other.id).where(other.tenant.eq(1)));
    Database db = open(t, Scope.of(LEDGER, listed).checked());

    assertThatThrownBy(() -> db.run(update(LEDGER).set(LEDGER.tenant, 2).all()))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContaining("sub-query on that same table");
    assertThat(db.run(select(LEDGER.id))).containsExactly(1L);
  }

  @DatabaseTest
  void rowOutsideCanBeRejected(TestDb t) {
    Database db = open(t, MINE);
    List<Long> rejected = new ArrayList<>();

    var outcomes =
        db.run(
            insert(LEDGER)
                .rows(List.of(ledger(3, 2), ledger(2, 1), ledger(1, 1), ledger(4, 1)))
                .onConflict(LEDGER.id)
                .merge()
                .onReject(2, bad -> rejected.add(bad.position()))
                .outcomes());

    assertThat(outcomes)
        .containsExactly(
            RowOutcome.REJECTED, RowOutcome.REJECTED, RowOutcome.UPDATED, RowOutcome.INSERTED);
    assertThat(rejected).containsExactly(0L, 1L);
    assertThat(t.column("SELECT id FROM ledger WHERE tenant = 1 ORDER BY id"))
        .containsExactly(1L, 4L);
  }

  @DatabaseTest
  void upsertNeitherTakesNorGivesAwayARow(TestDb t) {
    Database db = open(t, MINE);

    assertViolation(
        t,
        () ->
            db.run(
                insert(LEDGER).row(ledger(3, 1)).row(ledger(2, 1)).onConflict(LEDGER.id).merge()),
        1);
    assertViolation(
        t, () -> db.run(insert(LEDGER).row(ledger(1, 2)).onConflict(LEDGER.id).merge()), 0);
    assertViolation(t, () -> db.run(insert(LEDGER).row(ledger(3, 2)).onConflict().skip()), 0);
    assertThat(db.run(insert(LEDGER).row(ledger(2, 1)).onConflict().skip())).isZero();
    assertThat(
            db.run(
                insert(LEDGER)
                    .row(ledger(1, 1))
                    .row(ledger(3, 1))
                    .onConflict(LEDGER.id)
                    .merge()
                    .where(LEDGER.cents.gt(99))
                    .returning(LEDGER.id)))
        .containsExactly(3L);
  }

  @DatabaseTest
  void updateCannotMoveARowOut(TestDb t) {
    Database db = open(t, MINE);
    Param<Integer> tenant = param("tenant", DataType.INT);

    assertViolation(t, () -> db.run(update(LEDGER).set(LEDGER.tenant, 2).all()), null);
    assertViolation(
        t,
        () -> db.run(update(LEDGER).set(LEDGER.tenant, LEDGER.cents).all().returning(LEDGER).one()),
        null);
    assertViolation(
        t,
        () ->
            db.run(
                update(LEDGER)
                    .byKey(
                        List.of(
                            LEDGER.changes().id(1).cents(5), LEDGER.changes().id(1).tenant(2)))),
        1);
    assertViolation(
        t,
        () ->
            db.run(
                update(LEDGER)
                    .set(LEDGER.tenant, tenant)
                    .all()
                    .batch(List.of(Arguments.of(tenant, 1), Arguments.of(tenant, 2)))),
        1);
    assertViolation(t, () -> db.table(LEDGER).find(1L).update(LEDGER.changes().tenant(2)), null);
    assertViolation(
        t,
        () ->
            db.run(
                select(update(LEDGER).set(LEDGER.tenant, 2).all().returning(LEDGER.id).scalar())),
        null);
    assertThat(db.run(update(LEDGER).set(LEDGER.tenant, 1).all().returning(LEDGER.cents)))
        .containsExactly(10);
    assertThat(db.run(delete(LEDGER).all())).isOne();
    assertThat(db.run(restore(LEDGER).all())).isOne();
  }

  @DatabaseTest
  void violationByConditionShowsTheKeyWhereValuesMayBeShown(TestDb t) {
    open(t);
    Database db =
        t.closeLater(Database.open(t.url(), Settings.defaults().scopes(MINE).showValues(true)));

    assertThatThrownBy(() -> db.run(update(LEDGER).set(LEDGER.tenant, 2).all()))
        .hasMessageContaining("the row with the key [1]");
  }

  @DatabaseTest
  void insertFromAQueryAndAGraphsChildrenAreChecked(TestDb t) {
    Database db = open(t, MINE, Scope.of(POSTING, POSTING.tenant.eq(1)).checked());
    HasMany<Ledger, Posting> postings = Relation.hasMany(LEDGER.id, POSTING.ledgerId);
    IntFunction<Graph<Ledger>> graph =
        tenant ->
            Graph.of(ledger(10 + tenant, 1))
                .with(postings, List.of(Graph.of(POSTING.changes().id(tenant).tenant(tenant))));

    assertViolation(
        t,
        () ->
            db.run(
                insert(LEDGER)
                    .from(select(LEDGER.id))
                    .set(LEDGER.id, LEDGER.id.plus(5L))
                    .set(LEDGER.cents, 0)
                    .set(LEDGER.tenant, 2)),
        0);
    assertViolation(
        t, () -> db.run(insert(LEDGER).graphs(List.of(graph.apply(1), graph.apply(2)))), 1);
    assertThat(db.run(insert(LEDGER).graphs(List.of(graph.apply(1))))).isOne();
  }

  @DatabaseTest
  void conditionMayLookAtAnotherTable(TestDb t) {
    Condition ofMyLedger =
        exists(select(LEDGER.id).where(LEDGER.id.eq(POSTING.ledgerId)).where(LEDGER.tenant.eq(1)));
    Database db = open(t, Scope.of(POSTING, ofMyLedger).checked());

    assertViolation(
        t,
        () -> db.run(insert(POSTING).entities(List.of(new Posting(1, 1, 0), new Posting(2, 2, 0)))),
        1);
    db.run(insert(POSTING).entity(new Posting(1, 1, 0)));
    assertViolation(t, () -> db.run(update(POSTING).set(POSTING.ledgerId, 2L).all()), null);
  }

  @DatabaseTest
  void scopeOnAnyClassOfAFamilyIsChecked(TestDb t) {
    Database db =
        open(
            t,
            Scope.of(PARTY, PARTY.tenant.lt(5)).checked(),
            Scope.of(OWNER, OWNER.shares.gt(OWNER.tenant)).checked());
    db.run(insert(OWNER).row(OWNER.row().id(1).tenant(1).shares(2)));
    db.run(insert(PARTY).row(PARTY.row().id(2).tenant(1)));

    assertViolation(
        t,
        () ->
            db.run(
                insert(OWNER)
                    .row(OWNER.row().id(3).tenant(1).shares(9))
                    .row(OWNER.row().id(4).tenant(7).shares(9))),
        1);
    assertViolation(
        t, () -> db.run(update(OWNER).byKey(List.of(OWNER.changes().id(1).shares(0)))), 0);
    assertViolation(t, () -> db.run(update(OWNER).set(OWNER.shares, 0).all()), null);
    assertViolation(t, () -> db.run(update(PARTY).set(PARTY.tenant, 3).all()), null);
    assertThat(db.run(update(PARTY).set(PARTY.tenant, 3).where(PARTY.id.eq(2L)))).isOne();
    assertThat(t.column("SELECT tenant FROM party ORDER BY id")).containsExactly(1L, 3L);
  }

  @DatabaseTest
  void flushIsChecked(TestDb t) {
    Database db = open(t, MINE);
    Ledger foreign = new Ledger();
    foreign.id = 3;
    foreign.tenant = 2;

    for (Consumer<Session> change :
        List.<Consumer<Session>>of(
            session -> session.add(LEDGER, foreign),
            session -> session.get(LEDGER, 1L).tenant = 2)) {
      try (Session session = db.session()) {
        change.accept(session);
        assertThatThrownBy(session::commit).isInstanceOf(ScopeViolationException.class);
      }
    }
    assertThat(t.column("SELECT tenant FROM ledger ORDER BY id")).containsExactly(1L, 2L);
  }

  @DatabaseTest
  void scopesFunctionIsAskedOnceAndOnTheCallersThread(TestDb t) {
    List<Thread> askers = new CopyOnWriteArrayList<>();
    Database db =
        open(
            t,
            Scope.of(
                LEDGER,
                () -> {
                  askers.add(Thread.currentThread());
                  return LEDGER.tenant.eq(2);
                }));
    Expr<Long> mine = select(LEDGER.id).scalar();

    db.run(
        insert(POSTING)
            .rows(
                IntStream.range(0, 12_000)
                    .mapToObj(
                        i ->
                            (i % 1000 == 999
                                    ? POSTING.row().id(i).ledgerIdExpr(mine)
                                    : POSTING.row().id(i).ledgerId(2))
                                .tenant(0))
                    .toList()));

    assertThat(askers).containsExactly(Thread.currentThread());
    assertThat(t.column("SELECT DISTINCT ledger_id FROM posting")).containsExactly(2L);
  }

  @DatabaseTest
  void streamIsClosedWhenAHookRefusesItsWrite(TestDb t) {
    open(t);
    Hook refusing =
        Hook.before(
            LEDGER,
            Operation.INSERT,
            write -> {
              throw new IllegalStateException("no");
            });
    Database db = t.closeLater(Database.open(t.url(), Settings.defaults().hooks(refusing)));
    AtomicBoolean closed = new AtomicBoolean();

    assertThatThrownBy(
            () ->
                db.run(
                    insert(LEDGER).rows(Stream.of(ledger(3, 1)).onClose(() -> closed.set(true)))))
        .hasMessage("no");

    assertThat(closed).isTrue();
  }
}
