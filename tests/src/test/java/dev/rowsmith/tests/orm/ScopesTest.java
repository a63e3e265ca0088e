package dev.rowsmith.tests.orm;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.exists;
import static dev.rowsmith.Sql.hardDelete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.max;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.restore;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.orm.DocTable.DOC;
import static dev.rowsmith.tests.orm.FolderTable.FOLDER;
import static dev.rowsmith.tests.orm.ManagerTable.MANAGER;
import static dev.rowsmith.tests.orm.StaffTable.STAFF;
import static dev.rowsmith.tests.support.Capability.RETURNING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Runner;
import dev.rowsmith.Session;
import dev.rowsmith.Settings;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.expr.Param;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.hook.Hook;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.statement.Arguments;
import dev.rowsmith.statement.Delete;
import dev.rowsmith.statement.Scope;
import dev.rowsmith.statement.Sync;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Scopes, soft deletes and interceptors. */
class ScopesTest {
  private static final Scope FIRST = Scope.of(DOC, DOC.tenant.eq(1));

  /** Documents 1 and 2 are the first tenant's, and 3 is another's. */
  private static Database documents(TestDb t, Settings settings) {
    t.with(DOC, FOLDER)
        .run(
            insert(DOC)
                .rows(
                    Stream.of(1, 2, 3)
                        .map(id -> DOC.row().id(id).tenant(id < 3 ? 1 : 2).title("old"))));
    t.db().run(insert(FOLDER).entities(List.of(Folder.of(1, null), Folder.of(3, null))));
    return t.closeLater(Database.open(t.url(), settings));
  }

  private static Database scoped(TestDb t) {
    return documents(t, Settings.defaults().scopes(FIRST));
  }

  private static List<Integer> ids(Runner runner) {
    return runner.run(select(DOC.id).orderBy(DOC.id));
  }

  @DatabaseTest
  void aScopeHidesRowsFromEveryKindOfRead(TestDb t) {
    Database db = scoped(t);
    DocTable other = DOC.as("other");
    assertThat(ids(db)).containsExactly(1, 2);
    assertThat(db.run(select(count()).from(other).one())).isEqualTo(2);
    assertThat(db.run(select(FOLDER.id).where(exists(select(DOC.id).where(DOC.id.eq(FOLDER.id))))))
        .containsExactly(1);
    assertThat(
            db.run(
                select(DOC.id).from(FOLDER).leftJoin(DOC, DOC.id.eq(FOLDER.id)).orderBy(FOLDER.id)))
        .containsExactly(1, null);
    assertThat(
            db.run(
                select(DOC.id)
                    .from(DOC)
                    .rightJoin(FOLDER, DOC.id.eq(FOLDER.id))
                    .orderBy(FOLDER.id)))
        .containsExactly(1, null);
    assertThat(db.run(select(DOC.id, FOLDER.id).from(DOC).fullJoin(FOLDER, DOC.id.eq(FOLDER.id))))
        .extracting(Tuple::values)
        .containsExactlyInAnyOrder(List.of(1, 1), Arrays.asList(2, null), Arrays.asList(null, 3));
    assertThat(db.run(select(cte("docs", select(DOC.id).union(select(other.id)))))).hasSize(2);
    assertThat(db.run(select(DOC.id).unscoped(FIRST))).hasSize(3);
  }

  @DatabaseTest
  void aScopeHidesRowsFromEveryKindOfWrite(TestDb t) {
    Database db = scoped(t);
    assertThat(db.run(update(DOC).set(DOC.title, "new").all())).isEqualTo(2);
    assertThatThrownBy(
            () ->
                db.run(
                    update(DOC)
                        .byKey(
                            List.of(
                                DOC.changes().id(1).title("x"), DOC.changes().id(3).title("x")))))
        .isInstanceOf(NotFoundException.class)
        .hasMessageContaining("rows[1]");
    assertThat(
            db.run(
                update(DOC)
                    .byKey(
                        Stream.of(1, 2, 3)
                            .map(
                                id ->
                                    DOC.changes().id(id).setExpr(DOC.title, DOC.title.concat("!"))))
                    .allowMissing()))
        .isEqualTo(2);
    assertThat(
            db.run(
                insert(DOC)
                    .rows(Stream.of(2, 3).map(id -> DOC.row().id(id).tenant(1).title("merged")))
                    .onConflict(DOC.id)
                    .merge()
                    .returning(DOC.id)))
        .containsExactly(2);
    Param<Integer> id = param("id", DataType.INT);
    assertThat(
            db.run(
                hardDelete(DOC)
                    .where(DOC.id.eq(id))
                    .batch(List.of(Arguments.of(id, 3), Arguments.of(id, 9)))))
        .isZero();
    assertThat(t.strings("SELECT title FROM doc ORDER BY id"))
        .containsExactly("new!", "merged", "old");
    assertThat(db.run(delete(FOLDER).where(FOLDER.id.eq(DOC.id)))).isEqualTo(1);
    assertThat(db.run(update(FOLDER).set(FOLDER.parentId, DOC.id).where(FOLDER.id.eq(DOC.id))))
        .isZero();
    var computed = insert(FOLDER).row(FOLDER.row().idExpr(select(max(DOC.id)).scalar()));
    if (t.has(RETURNING)) {
      assertThat(db.run(computed.returning(FOLDER.id))).containsExactly(2);
    } else {
      db.run(computed);
      assertThat(t.column("SELECT id FROM folder")).contains(2L);
    }
  }

  @DatabaseTest
  void everyRouteKeepsToTheScope(TestDb t) {
    Database db = t.with(DOC);
    db.run(
        insert(DOC)
            .rows(
                IntStream.range(0, 600)
                    .mapToObj(id -> DOC.row().id(id).tenant(id % 2).title("old"))));
    assertThat(
            db.run(
                update(DOC)
                    .byKey(
                        IntStream.range(0, 600).mapToObj(id -> DOC.changes().id(id).title("keyed")))
                    .allowMissing()
                    .scopes(FIRST)))
        .isEqualTo(300);
    assertThat(
            db.run(
                insert(DOC)
                    .rows(
                        IntStream.range(0, 600)
                            .mapToObj(id -> DOC.row().id(id).tenant(5).title("merged")))
                    .onConflict(DOC.id)
                    .merge()
                    .scopes(FIRST)))
        .isEqualTo(300);
    assertThat(t.number("SELECT count(*) FROM doc WHERE tenant = 0 AND title = 'old'"))
        .isEqualTo(300);
    assertThat(t.number("SELECT count(*) FROM doc WHERE tenant = 5 AND title = 'merged'"))
        .isEqualTo(300);
  }

  @DatabaseTest
  void aRowThatLeavesTheScopeIsStillReturned(TestDb t) {
    Database db = scoped(t);
    assertThat(db.run(update(DOC).set(DOC.tenant, 9).all().limit(1, DOC.id).returning(DOC.id)))
        .containsExactly(1);
    assertThat(
            db.run(update(DOC).byKey(List.of(DOC.changes().id(2).tenant(9))).returning(DOC.tenant)))
        .containsExactly(9);
  }

  @DatabaseTest
  void scopesBelongToAStatementATransactionOrASession(TestDb t) {
    AtomicInteger tenant = new AtomicInteger(2);
    Database db = documents(t, Settings.defaults());
    TransactionOptions options =
        TransactionOptions.defaults().scopes(Scope.of(DOC, () -> DOC.tenant.eq(tenant.get())));
    assertThat(db.run(select(DOC.id).scopes(FIRST))).hasSize(2);
    db.transaction(options, tx -> assertThat(ids(tx)).containsExactly(3));
    for (Sync sync : List.of(Sync.FETCH, Sync.EVALUATE)) {
      try (Session session = db.session(options)) {
        tenant.set(2);
        Doc third = session.get(DOC, 3);
        tenant.set(1);
        Doc first = session.get(DOC, 1);
        session.run(update(DOC).set(DOC.title, "new").all().sync(sync));
        assertThat(List.of(first.title, third.title)).containsExactly("new", "old");
      }
    }
  }

  @DatabaseTest
  void aScopeOnARootAppliesToItsSubclasses(TestDb t) {
    Database db = t.with(STAFF);
    db.run(insert(MANAGER).entities(List.of(Manager.of("a", 1, 0), Manager.of("b", 2, 0))));
    assertThat(
            db.run(
                delete(MANAGER)
                    .all()
                    .returning(MANAGER.name)
                    .scopes(Scope.of(STAFF, STAFF.pay.eq(2)))))
        .containsExactly("b");
    assertThat(t.count("manager")).isEqualTo(1);
  }

  @DatabaseTest
  void aSoftDeleteHidesARowUntilItIsRestored(TestDb t) {
    Instant now = Instant.parse("2025-01-02T03:04:05Z");
    Database db = documents(t, Settings.defaults().clock(Clock.fixed(now, ZoneOffset.UTC)));
    assertThat(db.run(delete(DOC).where(DOC.id.eq(1)).returning(DOC.deletedAt)))
        .containsExactly(now);
    assertThat(db.run(delete(DOC).byKey(List.of(DOC.changes().id(2).title("ignored")))))
        .isEqualTo(1);
    assertThat(db.run(delete(DOC).where(DOC.id.eq(1)))).isZero();
    assertThat(ids(db)).containsExactly(3);
    assertThat(db.run(select(DOC.title).withDeleted())).containsExactly("old", "old", "old");
    assertThat(db.run(update(DOC).setNull(DOC.deletedAt).all())).isEqualTo(1);
    assertThat(db.run(restore(DOC).where(DOC.id.ge(2)))).isEqualTo(1);
    assertThat(ids(db)).containsExactly(2, 3);
    assertThat(db.run(hardDelete(DOC).where(DOC.id.eq(1)))).isEqualTo(1);
    assertThat(db.run(hardDelete(DOC).byKey(List.of(DOC.changes().id(2))))).isEqualTo(1);
    assertThat(t.count("doc")).isEqualTo(1);
    assertThatThrownBy(() -> restore(FOLDER)).hasMessageContaining("no @DeletedAt");
    assertThat(delete(DOC).all().render(db.dialect()).sql()).contains("UPDATE", "IS NULL");
  }

  @DatabaseTest
  void aSessionAndTheShortcutsDeleteSoftly(TestDb t) {
    try (Session session = documents(t, Settings.defaults()).session()) {
      Doc doc = session.get(DOC, 1);
      session.delete(DOC, doc);
      session.table(DOC).find(2).delete();
      assertThat(ids(session)).containsExactly(3);
      assertThat(session.find(DOC, 1)).isEmpty();
      session.commit();
    }
    assertThat(t.number("SELECT count(deleted_at) FROM doc")).isEqualTo(2);
  }

  @DatabaseTest
  void aHiddenRowStillHoldsItsKey(TestDb t) {
    Database db = scoped(t);
    db.run(delete(DOC).where(DOC.id.eq(1)));
    for (int id : List.of(1, 3)) {
      assertThatThrownBy(
              () -> db.table(DOC).find(id).orCreate(DOC.row().id(id).tenant(1).title("new")))
          .isInstanceOf(UniqueViolationException.class);
      assertThatThrownBy(
              () ->
                  db.table(DOC)
                      .find(id)
                      .upsert(DOC.changes().title("new"), DOC.row().id(id).tenant(1).title("new")))
          .isInstanceOf(UniqueViolationException.class);
    }
    assertThat(t.strings("SELECT title FROM doc")).containsOnly("old");
  }

  @DatabaseTest
  void aHookDoesNotSeeWhatOnlyItsWriteMay(TestDb t) {
    List<Integer> seen = new ArrayList<>();
    Database db =
        documents(
            t,
            Settings.defaults()
                .scopes(FIRST)
                .hooks(
                    Hook.after(
                        DOC, Operation.DELETE, DOC.id, (tx, deleted) -> seen.addAll(ids(tx)))));
    db.run(delete(DOC).where(DOC.id.eq(1)).unscoped(FIRST).withDeleted());
    assertThat(seen).containsExactly(2);
  }

  @DatabaseTest
  void interceptorsReplaceOrRefuseStatements(TestDb t) {
    List<String> seen = new ArrayList<>();
    Database db =
        documents(
            t,
            Settings.defaults()
                .interceptors(
                    statement -> {
                      seen.add(statement.structure().name());
                      if (statement instanceof Delete<?>) {
                        throw new SecurityException("no deletes");
                      }
                      return statement;
                    },
                    statement -> statement.scopes(FIRST)));
    assertThatThrownBy(() -> db.run(delete(FOLDER).all())).isInstanceOf(SecurityException.class);
    try (Session session = db.session()) {
      session.get(DOC, 1).title = "new";
      assertThat(ids(session)).containsExactly(1, 2);
    }
    assertThat(seen)
        .map(name -> name.toLowerCase(Locale.ROOT))
        .satisfiesExactly(
            name -> assertThat(name).contains("delete"),
            name -> assertThat(name).contains("select"),
            name -> assertThat(name).contains("update"),
            name -> assertThat(name).contains("select"));
    assertThat(t.count("folder")).isEqualTo(2);
  }

  @DatabaseTest
  void aReplacementMustGiveTheSameKindOfResult(TestDb t) {
    Database db = documents(t, Settings.defaults().interceptors(statement -> select(DOC.title)));
    assertThatThrownBy(() -> ids(db))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("another kind of result");
  }
}
