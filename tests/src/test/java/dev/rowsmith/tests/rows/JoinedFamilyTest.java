package dev.rowsmith.tests.rows;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.hardDelete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.max;
import static dev.rowsmith.Sql.number;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.rows.ChiefTable.CHIEF;
import static dev.rowsmith.tests.rows.HandTable.HAND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.hook.Hook;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.mapping.DeletedAt;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Inheritance;
import dev.rowsmith.mapping.OnInsert;
import dev.rowsmith.mapping.References;
import dev.rowsmith.mapping.Unique;
import dev.rowsmith.statement.Scope;
import dev.rowsmith.table.Row;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A many-row write to a joined subclass leaves what writing its rows one by one does. */
class JoinedFamilyTest {
  @Entity
  @Inheritance(strategy = Inheritance.Strategy.JOINED, subclasses = Chief.class)
  static class Hand {
    @Id long id;
    int badge;

    @References(Chief.class)
    @Nullable Long chiefId;

    @DeletedAt @Nullable Instant deleted;
  }

  @Entity
  static class Chief extends Hand {
    @Unique int budget;

    @OnInsert(Tokens.class)
    @Nullable UUID token;

    @References(Hand.class)
    @Nullable Long deputyId;
  }

  private static Database load(TestDb t) {
    Database db = t.with(HAND);
    db.run(insert(CHIEF).row(chief(1)));
    return db;
  }

  private static Row<Chief> chief(int id) {
    return chief(id, null, null);
  }

  private static Row<Chief> chief(int id, Long over, Long deputy) {
    return CHIEF.row().id(id).badge(id).budget(id).chiefId(over).deputyId(deputy);
  }

  @DatabaseTest
  void rowMayReferToAnEarlierRowAndNotToALaterOne(TestDb t) {
    Database db = load(t);

    assertThat(db.run(insert(CHIEF).rows(List.of(chief(2), chief(3, 2L, 2L), chief(4, 3L, null)))))
        .isEqualTo(3);
    assertThatThrownBy(
            () -> db.run(insert(CHIEF).rows(List.of(chief(5), chief(6, null, 7L), chief(7)))))
        .isInstanceOfSatisfying(
            ForeignKeyViolationException.class, e -> assertThat(e.position()).hasValue(1));
    assertThat(t.count("hand")).isEqualTo(4);
  }

  @DatabaseTest
  void firstBadRowIsNamedWhicheverTableRefusesIt(TestDb t) {
    Database db = load(t);

    assertThatThrownBy(
            () ->
                db.run(
                    insert(CHIEF)
                        .rows(List.of(chief(2), CHIEF.row().id(3).badge(0).budget(1), chief(1)))))
        .isInstanceOfSatisfying(
            UniqueViolationException.class, e -> assertThat(e.position()).hasValue(1));
  }

  @DatabaseTest
  void subquerySeesEarlierRowsWholeAndNothingOfItsOwn(TestDb t) {
    Database db = load(t);
    Expr<Integer> nextBadge = number(select(max(CHIEF.badge)).scalar()).plus(1);
    Expr<Integer> tenfold = number(select(max(HAND.badge)).scalar()).times(10);
    ChiefTable other = CHIEF.as("other");

    db.run(
        insert(CHIEF)
            .rows(
                Stream.of(2, 3)
                    .map(id -> CHIEF.row().id(id).badgeExpr(nextBadge).budgetExpr(tenfold))));
    db.run(
        update(CHIEF)
            .byKey(
                List.of(
                    CHIEF
                        .changes()
                        .id(1)
                        .badge(9)
                        .setExpr(CHIEF.budget, select(max(other.badge)).scalar()))));

    assertThat(
            t.query("SELECT badge, budget FROM hand h JOIN chief c ON c.id = h.id ORDER BY h.id"))
        .containsExactly(List.of(9L, 3L), List.of(2L, 10L), List.of(3L, 20L));
  }

  @DatabaseTest
  void repeatedKeyMeetsConditionsScopesAndReturningAnew(TestDb t) {
    Database db = load(t);
    var twice = List.of(CHIEF.changes().id(1).budget(50), CHIEF.changes().id(1).budget(60));

    assertThatThrownBy(
            () -> db.run(update(CHIEF).byKey(twice).scopes(Scope.of(CHIEF, CHIEF.budget.lt(10)))))
        .isInstanceOf(NotFoundException.class);
    assertThat(db.run(update(CHIEF).byKey(twice).where(CHIEF.budget.lt(10)))).isOne();
    assertThat(t.number("SELECT budget FROM chief")).isEqualTo(50);
    assertThat(db.run(update(CHIEF).byKey(twice).returning(CHIEF.budget))).containsExactly(50, 60);
    assertThat(db.run(delete(CHIEF).byKey(twice).allowMissing())).isOne();
  }

  @DatabaseTest
  void rowsThatReferToEachOtherAreDeletedInAnOrderThatWorks(TestDb t) {
    Database db = load(t);
    db.run(
        insert(CHIEF)
            .rows(
                List.of(
                    chief(2, 1L, null), chief(3, 2L, 1L), chief(4, 3L, null), chief(5, 4L, null))));

    assertThat(
            db.run(hardDelete(CHIEF).byKey(List.of(CHIEF.changes().id(5), CHIEF.changes().id(4)))))
        .isEqualTo(2);
    assertThat(db.run(hardDelete(HAND).all())).isEqualTo(3);
    assertThat(t.count("hand")).isZero();
  }

  @DatabaseTest
  void progressCountsEachPageOnce(TestDb t) {
    Database db = load(t);
    List<Long> sent = new ArrayList<>();

    db.run(
        insert(CHIEF)
            .rows(IntStream.rangeClosed(2, 6).mapToObj(id -> chief(id, id - 1L, null)))
            .pageSize(3)
            .onProgress(progress -> sent.add(progress.rows())));

    assertThat(sent).containsExactly(3L, 5L);
  }

  @DatabaseTest
  void hooksSubqueryOnTheRootReadsTheRootInAWriteToASubclass(TestDb t) {
    load(t);
    t.execute("INSERT INTO hand (id, badge, kind) VALUES (2, 2, 'hand')");
    List<Long> hands = new ArrayList<>();
    Hook counting =
        Hook.afterCommit(
            HAND, Operation.UPDATE, select(count()).from(HAND).scalar(), hands::addAll);

    t.closeLater(Database.open(t.url(), Settings.defaults().hooks(counting)))
        .run(update(CHIEF).set(CHIEF.budget, 5).all());

    assertThat(hands).containsExactly(2L);
  }

  @DatabaseTest
  void returnedSubquerySeesTheFamilyAsItWasFromTheRowThatIsStored(TestDb t) {
    Database db = load(t);
    ChiefTable other = CHIEF.as("other");
    Expr<Long> alike = select(count()).where(other.token.ne(CHIEF.token)).scalar();

    assertThat(db.run(insert(CHIEF).rows(List.of(chief(2), chief(3))).returning(alike)))
        .containsExactly(1L, 2L);
  }

  static final class Tokens implements Supplier<UUID> {
    @Override
    public UUID get() {
      return UUID.randomUUID();
    }
  }
}
