package dev.rowsmith.tests.orm;

import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.rawWrite;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.orm.BranchOfficeTable.BRANCH_OFFICE;
import static dev.rowsmith.tests.orm.CoinJarTable.COIN_JAR;
import static dev.rowsmith.tests.orm.CountryCodeTable.COUNTRY_CODE;
import static dev.rowsmith.tests.orm.HouseholdTable.HOUSEHOLD;
import static dev.rowsmith.tests.orm.JarViewTable.JAR_VIEW;
import static dev.rowsmith.tests.orm.TillTable.TILL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.Settings;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.ScopeViolationException;
import dev.rowsmith.error.StaleVersionException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Param;
import dev.rowsmith.hook.Hook;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.mapping.DeletedAt;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Precision;
import dev.rowsmith.mapping.References;
import dev.rowsmith.mapping.ServerOnUpdate;
import dev.rowsmith.mapping.Unique;
import dev.rowsmith.mapping.Version;
import dev.rowsmith.relation.Graph;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.statement.Arguments;
import dev.rowsmith.statement.Scope;
import dev.rowsmith.statement.Sync;
import dev.rowsmith.statement.Update;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a session reads of its own accord never hides another transaction's change, or its own. */
class LostUpdatesTest {
  @Entity
  static class Household {
    @Id int id;

    @Unique
    @Length(9)
    String code = "";

    int n;
  }

  @Entity
  static class CoinJar {
    @Id int id;

    @References(value = Household.class, onDelete = ForeignKeyAction.CASCADE)
    int householdId;

    int n;

    @Precision(value = 8, scale = 2)
    @Nullable BigDecimal price;

    @Version int version;
    @DeletedAt @Nullable Instant deleted;
  }

  /** A second mapping of the jars, with no foreign key. */
  @Entity(table = "coin_jar")
  static class JarView {
    @Id int id;
    int n;
  }

  @Entity
  static class CountryCode {
    @Id
    @Length(5)
    String id = "";

    int n;
  }

  @Entity
  static class BranchOffice {
    @Id int id;

    @References(value = BranchOffice.class, onDelete = ForeignKeyAction.CASCADE)
    @Nullable Integer headId;

    @References(value = BranchOffice.class, onDelete = ForeignKeyAction.SET_NULL)
    @Nullable Integer twinId;
  }

  @Entity
  static class Till {
    @Id int id;
    int n;
    @ServerOnUpdate int edits;
  }

  private static Database load(TestDb t) {
    Database db = t.with(HOUSEHOLD, COIN_JAR);
    t.execute(
        "INSERT INTO household (id, code, n) VALUES (1, 'a', 100), (2, 'b', 100)",
        "INSERT INTO coin_jar (id, household_id, n, price, version) VALUES (1, 1, 100, 1.5, 0), (2, 2, 100, 1.5, 0)");
    return db;
  }

  private static Database hooked(TestDb t, Hook... hooks) {
    load(t);
    return t.closeLater(Database.open(t.url(), Settings.defaults().hooks(hooks)));
  }

  private static Update<CoinJar> raise(int id) {
    return update(COIN_JAR).set(COIN_JAR.n, COIN_JAR.n.plus(1)).where(COIN_JAR.id.eq(id));
  }

  private static void failSavepoint(Session session, Runnable work) {
    assertThatThrownBy(
            () ->
                session.transaction(
                    tx -> {
                      work.run();
                      throw new IllegalStateException("stop");
                    }))
        .hasMessage("stop");
  }

  /** Each makes the session look at the first jar, or could be taken to. */
  private static List<Consumer<Session>> sideTrips() {
    Param<Integer> key = param("key", DataType.INT);
    Update<CoinJar> all = update(COIN_JAR).set(COIN_JAR.price, BigDecimal.TEN).all();
    return List.of(
        session -> session.run(delete(HOUSEHOLD).where(HOUSEHOLD.id.eq(9))),
        session -> session.run(rawWrite("UPDATE household SET n = 1")),
        session -> session.run(rawWrite("UPDATE coin_jar SET version = version + 1 WHERE id = 2")),
        session -> failSavepoint(session, () -> session.run(raise(1))),
        session -> session.run(all),
        session -> session.run(all.sync(Sync.EVALUATE)),
        session -> session.run(all.where(COIN_JAR.id.eq(1)).returning(COIN_JAR)),
        session -> session.run(all.where(COIN_JAR.n.ge(0))),
        session -> session.run(all.where(COIN_JAR.n.eq(-1)).sync(Sync.EVALUATE)),
        session -> session.run(all.where(COIN_JAR.n.ne(70)).sync(Sync.EVALUATE)),
        session -> session.run(all.where(COIN_JAR.id.eq(key)).batch(List.of(Arguments.of(key, 2)))),
        session ->
            session.run(
                update(COIN_JAR)
                    .set(COIN_JAR.n, COIN_JAR.n)
                    .where(COIN_JAR.id.eq(key))
                    .batch(List.of(Arguments.of(key, 2)))),
        session ->
            session.run(
                insert(COIN_JAR)
                    .row(COIN_JAR.row().id(1).householdId(1).n(0))
                    .onConflict(COIN_JAR.id)
                    .merge(COIN_JAR.householdId)),
        session -> session.run(all.set(COIN_JAR.version, COIN_JAR.version).where(COIN_JAR.n.ge(0))),
        session ->
            session.run(
                insert(COIN_JAR)
                    .row(COIN_JAR.row().id(1).householdId(1).n(0))
                    .onConflict(COIN_JAR.id)
                    .merge()
                    .where(COIN_JAR.n.lt(0))
                    .outcomes(COIN_JAR.id)));
  }

  /** The rival stores just what the user will, so an object that took its value looks unchanged. */
  @DatabaseTest
  void noReadOfTheSessionsOwnDefeatsTheVersionCheck(TestDb t) {
    Database db = load(t);
    List<Consumer<Session>> trips = sideTrips();
    for (int i = 0; i < trips.size(); i++) {
      t.execute("UPDATE coin_jar SET n = 100");
      try (Session session = db.session()) {
        CoinJar jar = session.get(COIN_JAR, 1);
        int left = jar.n - 30;
        session.commit();
        t.execute("UPDATE coin_jar SET n = n - 30, version = version + 1");
        trips.get(i).accept(session);
        jar.n = left;
        assertThatThrownBy(session::commit, "trip %s", i).isInstanceOf(StaleVersionException.class);
      }
    }
  }

  @DatabaseTest
  void withoutARivalNoneOfThoseMakesAnObjectStale(TestDb t) {
    try (Session session = load(t).session()) {
      List<CoinJar> jars = session.run(select(COIN_JAR));
      for (Consumer<Session> trip : sideTrips()) {
        trip.accept(session);
        jars.forEach(jar -> jar.n++);
        session.commit();
      }
    }
    assertThat(t.number("SELECT min(n) FROM coin_jar")).isEqualTo(100 + sideTrips().size());
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void aLockedObjectNeverGoesBackToTheSnapshot(TestDb t) {
    try (Session session = load(t).session()) {
      Household home = session.get(HOUSEHOLD, 1);
      t.execute("UPDATE household SET n = 5");
      session.run(select(HOUSEHOLD).where(HOUSEHOLD.id.eq(1)).forUpdate());
      assertThat(home.n).isEqualTo(5);
      session.run(rawWrite("DELETE FROM coin_jar"));
      failSavepoint(session, () -> home.n = 0);
      session.refresh(home);
      session.expireAll();
      session.run(select(HOUSEHOLD));
      session.run(select(HOUSEHOLD).overwriteLoaded());
      home.n++;
      session.commit();
    }
    assertThat(t.number("SELECT n FROM household WHERE id = 1")).isEqualTo(6);
  }

  @DatabaseTest
  void aLockingSelectGivesTheVersionButDoesNotRescueAnEarlierEdit(TestDb t) {
    try (Session session = load(t).session()) {
      List<CoinJar> jars = session.run(select(COIN_JAR).orderBy(COIN_JAR.id));
      session.commit();
      t.execute("UPDATE coin_jar SET n = 50, version = 1");
      session.run(select(COIN_JAR).where(COIN_JAR.id.eq(1)).forUpdate().one()).n++;
      session.commit();
      jars.get(1).n++;
      assertThatThrownBy(() -> session.run(select(COIN_JAR).forUpdate()))
          .isInstanceOf(StaleVersionException.class);
    }
    assertThat(t.column("SELECT n FROM coin_jar ORDER BY id")).containsExactly(51L, 50L);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void aRefreshAfterAStaleVersionSeesTheRivalsRow(TestDb t) {
    try (Session session = load(t).session()) {
      CoinJar jar = session.get(COIN_JAR, 1);
      t.execute("UPDATE coin_jar SET n = 50, version = 1");
      jar.n++;
      assertThatThrownBy(session::flush).isInstanceOf(StaleVersionException.class);
      session.refresh(jar);
      jar.n++;
      session.commit();
    }
    assertThat(t.number("SELECT n FROM coin_jar WHERE id = 1")).isEqualTo(51);
  }

  @DatabaseTest({MARIADB, MYSQL})
  void followingADeleteTakesNoSnapshot(TestDb t) {
    try (Session session = load(t).session()) {
      session.get(COIN_JAR, 2);
      session.commit();
      session.run(delete(HOUSEHOLD).where(HOUSEHOLD.id.eq(2)));
      t.execute("UPDATE household SET n = 5 WHERE id = 1");
      assertThat(session.get(HOUSEHOLD, 1).n).isEqualTo(5);
    }
  }

  @DatabaseTest
  void whatIsFlushedInsideAFailedStatementIsPendingAgain(TestDb t) {
    Database db = load(t);
    try (Session session = db.session()) {
      List<CoinJar> jars = session.run(select(COIN_JAR).orderBy(COIN_JAR.id));
      Household added = new Household();
      added.id = 3;
      var query =
          select(HOUSEHOLD.id)
              .forEach(
                  id -> {
                    jars.get(0).n = 555;
                    session.delete(COIN_JAR, jars.get(1));
                    session.add(HOUSEHOLD, added);
                    session.flush();
                    added.n = 7;
                    throw new IllegalStateException("stop");
                  });
      assertThatThrownBy(() -> session.run(query)).hasMessage("stop");
      assertThat(jars.get(0).version).isZero();
      session.commit();
    }
    assertThat(t.column("SELECT n FROM coin_jar WHERE deleted IS NULL")).containsExactly(555L);
    assertThat(t.column("SELECT n FROM household WHERE id = 3")).containsExactly(7L);
  }

  @DatabaseTest
  void anObjectFirstLoadedInAFailedSavepointLosesWhatWasWrittenThere(TestDb t) {
    try (Session session = load(t).session()) {
      List<CoinJar> loaded = new ArrayList<>();
      failSavepoint(session, () -> loaded.addAll(session.run(raise(1).returning(COIN_JAR))));
      assertThat(List.of(loaded.get(0).n, loaded.get(0).version)).containsExactly(100, 0);
      loaded.get(0).n++;
      session.commit();
    }
    assertThat(t.number("SELECT n FROM coin_jar WHERE id = 1")).isEqualTo(101);
  }

  @DatabaseTest
  void objectsFollowAHookThatWritesTheRowsBeingFlushed(TestDb t) {
    Database db =
        hooked(
            t,
            Hook.after(
                COIN_JAR,
                Operation.INSERT,
                COIN_JAR.id,
                (tx, ids) -> ids.forEach(id -> tx.run(raise(id)))),
            Hook.after(
                HOUSEHOLD,
                Operation.UPDATE,
                HOUSEHOLD.n,
                (tx, values) -> {
                  if (values.contains(7)) {
                    tx.run(update(HOUSEHOLD).set(HOUSEHOLD.n, 8).where(HOUSEHOLD.n.eq(7)));
                  }
                }));
    try (Session session = db.session()) {
      Household home = session.get(HOUSEHOLD, 1);
      CoinJar jar = new CoinJar();
      jar.id = 3;
      jar.householdId = 1;
      session.add(COIN_JAR, jar);
      home.n = 7;
      session.flush();
      assertThat(List.of(jar.n, jar.version, home.n)).containsExactly(1, 1, 8);
      session.run(update(HOUSEHOLD).set(HOUSEHOLD.n, 7).all());
      assertThat(home.n).isEqualTo(8);
    }
  }

  @DatabaseTest
  void anEditThatMissedAHooksWriteIsStale(TestDb t) {
    Database db =
        hooked(
            t,
            Hook.after(HOUSEHOLD, Operation.INSERT, HOUSEHOLD.id, (tx, ids) -> tx.run(raise(1))));
    try (Session session = db.session()) {
      session.get(COIN_JAR, 1).n++;
      session.add(HOUSEHOLD, new Household());
      assertThatThrownBy(session::flush).isInstanceOf(StaleVersionException.class);
    }
  }

  @DatabaseTest
  void objectsFollowASavepointThatAHookCatches(TestDb t) {
    Hook trying =
        Hook.after(
            HOUSEHOLD,
            Operation.INSERT,
            HOUSEHOLD.id,
            (tx, ids) ->
                assertThatThrownBy(
                    () ->
                        tx.transaction(
                            inner -> {
                              inner.run(raise(1));
                              throw new IllegalStateException("stop");
                            })));
    try (Session session = hooked(t, trying).session()) {
      CoinJar jar = session.get(COIN_JAR, 1);
      session.add(HOUSEHOLD, new Household());
      session.flush();
      assertThat(List.of(jar.n, jar.version)).containsExactly(100, 0);
    }
  }

  @DatabaseTest
  void objectsFollowAWriteThatIsAValueInAnUpdate(TestDb t) {
    try (Session session = load(t).session()) {
      CoinJar jar = session.get(COIN_JAR, 1);
      Household home = session.get(HOUSEHOLD, 1);
      session.run(
          update(HOUSEHOLD).set(HOUSEHOLD.n, raise(1).returning(COIN_JAR.n).scalar()).all());
      assertThat(List.of(home.n, jar.n, jar.version)).containsExactly(101, 101, 1);
    }
  }

  @DatabaseTest
  void objectsFollowAWriteThatAnInsertTakesItsRowsFrom(TestDb t) {
    t.with(TILL);
    try (Session session = load(t).session()) {
      CoinJar jar = session.get(COIN_JAR, 1);
      session.run(
          insert(TILL)
              .from(raise(1).returning(COIN_JAR.n))
              .set(TILL.id, COIN_JAR.n)
              .set(TILL.n, 0)
              .set(TILL.edits, 0));
      assertThat(List.of(jar.n, jar.version)).containsExactly(101, 1);
    }
  }

  @DatabaseTest
  void objectsFollowAGraphsUpsertAndTheHooksOfItsChildren(TestDb t) {
    Database db =
        hooked(
            t, Hook.after(COIN_JAR, Operation.INSERT, COIN_JAR.id, (tx, ids) -> tx.run(raise(1))));
    try (Session session = db.session()) {
      CoinJar jar = session.get(COIN_JAR, 1);
      Household home = session.get(HOUSEHOLD, 2);
      Graph<Household> graph =
          Graph.of(HOUSEHOLD.changes().id(2).code("b").n(5))
              .with(
                  Relation.hasMany(HOUSEHOLD.id, COIN_JAR.householdId),
                  List.of(Graph.of(COIN_JAR.changes().id(3).n(0))));
      assertThat(
              session.run(
                  insert(HOUSEHOLD).graphs(List.of(graph)).onConflict(HOUSEHOLD.id).merge()))
          .isEqualTo(1);
      assertThat(List.of(home.n, jar.n, jar.version)).containsExactly(5, 101, 1);
    }
  }

  @DatabaseTest
  void objectsFollowOnlyTheRowsOfAnUpsertThatAreNotRejected(TestDb t) {
    try (Session session = load(t).session()) {
      List<CoinJar> jars = session.run(select(COIN_JAR).orderBy(COIN_JAR.id));
      List<Object> rejected = new ArrayList<>();
      long count =
          session.run(
              insert(COIN_JAR)
                  .row(COIN_JAR.row().id(1).householdId(1).n(1))
                  .row(COIN_JAR.row().id(2).householdId(9).n(2))
                  .row(COIN_JAR.row().id(1).householdId(1).n(3))
                  .onReject(9, rejected::add)
                  .onConflict(COIN_JAR.id)
                  .merge());
      assertThat(List.of(count, (long) rejected.size())).containsExactly(2L, 1L);
      assertThat(jars)
          .usingRecursiveComparison()
          .isEqualTo(session.untracked().run(select(COIN_JAR).orderBy(COIN_JAR.id)));
    }
  }

  @DatabaseTest
  void objectsFollowActionsWithinOneTable(TestDb t) {
    Database db = t.with(BRANCH_OFFICE);
    t.execute(
        "INSERT INTO branch_office (id, head_id, twin_id) VALUES (1, NULL, NULL), (2, 1, NULL), (3, 2, NULL), (4, NULL, 3)");
    try (Session session = db.session()) {
      List<BranchOffice> all = session.run(select(BRANCH_OFFICE).orderBy(BRANCH_OFFICE.id));
      session.run(delete(BRANCH_OFFICE).where(BRANCH_OFFICE.id.eq(1)));
      assertThat(all).extracting(session::contains).containsExactly(false, false, false, true);
      assertThat(all.get(3).twinId).isNull();
    }
  }

  @DatabaseTest(POSTGRESQL)
  void objectsFollowWritesInCtes(TestDb t) {
    try (Session session = load(t).session()) {
      List<CoinJar> jars = session.run(select(COIN_JAR).orderBy(COIN_JAR.id));
      var gone = cte("gone", delete(COIN_JAR).where(COIN_JAR.id.gt(1)).returning(COIN_JAR.id));
      session.run(select(gone).with(cte("raised", raise(1).returning(COIN_JAR.id))));
      assertThat(jars).extracting(session::contains).containsExactly(true, false);
      assertThat(List.of(jars.get(0).n, jars.get(0).version)).containsExactly(101, 1);
    }
  }

  @DatabaseTest
  void anObjectMovesWithAnUpsertThatSetsItsKey(TestDb t) {
    load(t);
    t.execute("DELETE FROM coin_jar");
    try (Session session = t.db().session()) {
      Household home = session.get(HOUSEHOLD, 2);
      session.run(
          insert(HOUSEHOLD)
              .row(HOUSEHOLD.row().id(7).code("b").n(1))
              .onConflict(HOUSEHOLD.code)
              .merge(HOUSEHOLD.id, HOUSEHOLD.n));
      assertThat(session.get(HOUSEHOLD, 7)).isSameAs(home);
      assertThat(List.of(home.id, home.n)).containsExactly(7, 1);
      assertThat(session.find(HOUSEHOLD, 2)).isEmpty();
    }
  }

  @DatabaseTest
  void objectsFollowAnotherMappingAndACascadeThatIsNotMapped(TestDb t) {
    try (Session session = load(t).session()) {
      JarView view = session.get(JAR_VIEW, 1);
      session.run(raise(1));
      assertThat(view.n).isEqualTo(101);
      session.run(delete(HOUSEHOLD).where(HOUSEHOLD.code.eq("a")));
      assertThat(session.contains(view)).isFalse();
    }
  }

  @DatabaseTest
  void objectsFollowACascadeThroughATableThatIsNotMapped(TestDb t) {
    t.with(HOUSEHOLD);
    t.execute(
        "CREATE TABLE shelf (id int PRIMARY KEY, home int, FOREIGN KEY (home) REFERENCES household (id) ON DELETE CASCADE)",
        "CREATE TABLE coin_jar (id int PRIMARY KEY, n int, shelf int, FOREIGN KEY (shelf) REFERENCES shelf (id) ON DELETE CASCADE)",
        "INSERT INTO household (id, code, n) VALUES (1, 'a', 0), (2, 'b', 0)",
        "INSERT INTO shelf VALUES (5, 1), (6, 2)",
        "INSERT INTO coin_jar VALUES (1, 0, 5), (2, 0, 6)");
    try (Session session = t.db().session()) {
      List<JarView> jars = session.run(select(JAR_VIEW).orderBy(JAR_VIEW.id));
      session.delete(HOUSEHOLD, session.get(HOUSEHOLD, 1));
      session.flush();
      assertThat(jars).extracting(session::contains).containsExactly(false, true);
    }
  }

  @DatabaseTest
  void anInsertReturnsWhatItStored(TestDb t) {
    try (Session session = load(t).session()) {
      session.get(HOUSEHOLD, 1);
      session.commit();
      t.execute("DELETE FROM household");
      var row = HOUSEHOLD.row().id(1).code("z").n(0);
      assertThat(session.run(insert(HOUSEHOLD).row(row).returning(HOUSEHOLD).one()).code)
          .isEqualTo("z");
    }
  }

  @DatabaseTest
  void anObjectWithAPaddedKeyFollowsUpdates(TestDb t) {
    t.execute("CREATE TABLE country_code (id char(5) PRIMARY KEY, n int NOT NULL)");
    try (Session session = t.db().session()) {
      CountryCode code = new CountryCode();
      code.id = "ab";
      session.add(COUNTRY_CODE, code);
      Update<CountryCode> raise =
          update(COUNTRY_CODE).set(COUNTRY_CODE.n, COUNTRY_CODE.n.plus(1)).all();
      session.run(raise);
      session.run(raise.where(COUNTRY_CODE.id.eq(code.id)));
      session.run(raise.where(COUNTRY_CODE.n.gt(0)));
      assertThat(code.n).isEqualTo(3);
      code.n++;
      assertThat(session.get(COUNTRY_CODE, "ab")).isSameAs(code);
      assertThat(session.run(select(COUNTRY_CODE))).containsExactly(code);
      session.commit();
    }
    assertThat(t.number("SELECT n FROM country_code")).isEqualTo(4);
  }

  @DatabaseTest
  void anObjectReplacesOneWhoseKeyDiffersInCase(TestDb t) {
    if (t.engine() == POSTGRESQL) {
      t.execute(
          "CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level2', deterministic = false)");
    }
    String collation =
        t.usually("utf8mb4_general_ci").on(POSTGRESQL, "loose").on(SQLITE, "NOCASE").get();
    t.execute(
        "CREATE TABLE country_code (id varchar(5) COLLATE " + collation + " PRIMARY KEY, n int)",
        "INSERT INTO country_code VALUES ('DE', 1)");
    try (Session session = t.db().session()) {
      session.delete(COUNTRY_CODE, session.get(COUNTRY_CODE, "DE"));
      CountryCode lower = new CountryCode();
      lower.id = "de";
      session.add(COUNTRY_CODE, lower);
      session.commit();
    }
    assertThat(t.strings("SELECT id FROM country_code")).containsExactly("de");
  }

  @DatabaseTest
  void deletingAnObjectThatIsOutOfScopeIsNotFound(TestDb t) {
    Scope scope = Scope.of(HOUSEHOLD, HOUSEHOLD.code.eq("a"));
    try (Session session = load(t).session(TransactionOptions.defaults().scopes(scope))) {
      List<Household> all = session.run(select(HOUSEHOLD).orderBy(HOUSEHOLD.id).unscoped(scope));
      all.forEach(home -> session.delete(HOUSEHOLD, home));
      assertThatThrownBy(session::commit)
          .isInstanceOfSatisfying(
              NotFoundException.class, e -> assertThat(e.entity()).containsSame(all.get(1)));
      session.detach(all.get(1));
      session.commit();
    }
    assertThat(t.column("SELECT id FROM household")).containsExactly(2L);
  }

  @DatabaseTest
  void aFlushRunsUnderACheckedScope(TestDb t) {
    Scope scope = Scope.of(HOUSEHOLD, HOUSEHOLD.n.eq(100)).checked();
    try (Session session = load(t).session(TransactionOptions.defaults().scopes(scope))) {
      List<Household> all = session.run(select(HOUSEHOLD).orderBy(HOUSEHOLD.id));
      all.get(0).code = "x";
      all.get(1).n = 5;
      assertThatThrownBy(session::flush)
          .isInstanceOfSatisfying(
              ScopeViolationException.class, e -> assertThat(e.entity()).containsSame(all.get(1)));
      all.get(1).n = 100;
      Household added = new Household();
      session.add(HOUSEHOLD, added);
      assertThatThrownBy(session::flush)
          .isInstanceOfSatisfying(
              ScopeViolationException.class, e -> assertThat(e.entity()).containsSame(added));
    }
  }

  @DatabaseTest
  void editingARowThatWasSoftlyDeletedElsewhereIsNotFound(TestDb t) {
    try (Session session = load(t).session()) {
      CoinJar jar = session.get(COIN_JAR, 1);
      session.commit();
      t.db().run(delete(COIN_JAR).all());
      jar.n++;
      assertThatThrownBy(session::commit)
          .isInstanceOf(NotFoundException.class)
          .hasMessageNotContaining("allowMissing");
    }
  }

  @DatabaseTest
  void refreshCallsOffADelete(TestDb t) {
    try (Session session = load(t).session()) {
      Household home = session.get(HOUSEHOLD, 2);
      session.delete(HOUSEHOLD, home);
      session.refresh(home);
      session.commit();
    }
    assertThat(t.count("household")).isEqualTo(2);
  }

  @DatabaseTest
  void theSameDecimalWithAnotherScaleIsNoChange(TestDb t) {
    try (Session session = load(t).session()) {
      session.get(COIN_JAR, 1).price = new BigDecimal("1.5");
      session.commit();
    }
    assertThat(t.number("SELECT max(version) FROM coin_jar")).isZero();
  }

  @DatabaseTest
  void aFailedFlushNamesItsObjectAndShowsTheKeyOnlyIfAsked(TestDb t) {
    load(t);
    for (boolean show : List.of(false, true)) {
      try (Database db = Database.open(t.url(), Settings.defaults().showValues(show));
          Session session = db.session()) {
        List<Household> all = session.run(select(HOUSEHOLD).orderBy(HOUSEHOLD.id));
        all.get(0).n = 1;
        all.get(1).code = "a";
        assertThatThrownBy(session::flush)
            .isInstanceOfSatisfying(
                UniqueViolationException.class,
                e -> assertThat(e.entity()).containsSame(all.get(1)))
            .hasMessageStartingWith("Cannot flush the Household" + (show ? " with id = 2." : "."))
            .hasMessageNotContaining("rows[");
      }
    }
  }

  @DatabaseTest
  void objectsFollowAColumnThatTheServerChanges(TestDb t) {
    Database db = t.with(TILL);
    if (t.engine() == POSTGRESQL) {
      t.execute(
          "CREATE FUNCTION counted() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.edits = NEW.edits + 1; RETURN NEW; END'",
          "CREATE TRIGGER counts BEFORE UPDATE ON till FOR EACH ROW EXECUTE FUNCTION counted()");
    } else if (t.engine() == SQLITE) {
      t.execute(
          "CREATE TRIGGER counts AFTER UPDATE ON till BEGIN UPDATE till SET edits = edits + 1 WHERE id = NEW.id; END");
    } else {
      t.execute(
          "CREATE TRIGGER counts BEFORE UPDATE ON till FOR EACH ROW SET NEW.edits = NEW.edits + 1");
    }
    try (Session session = db.session()) {
      Till till = new Till();
      session.add(TILL, till);
      session.flush();
      till.n = 1;
      session.flush();
      assertThat(till.edits).isEqualTo(1);
      Update<Till> write = update(TILL).set(TILL.n, 2).all();
      session.run(write);
      assertThat(till.edits).isEqualTo(2);
      session.run(write.where(TILL.id.eq(0)));
      assertThat(till.edits).isEqualTo(3);
      session.run(write.where(TILL.n.eq(2)));
      assertThat(till.edits).isEqualTo(4);
      session.run(insert(TILL).entity(new Till()).onConflict(TILL.id).merge());
      assertThat(till.edits).isEqualTo(5);
      assertThatThrownBy(() -> session.run(write.sync(Sync.EVALUATE)))
          .isInstanceOf(UnsupportedFeatureException.class);
    }
  }
}
