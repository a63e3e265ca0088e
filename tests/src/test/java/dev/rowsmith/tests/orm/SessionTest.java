package dev.rowsmith.tests.orm;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.model.UserTable.USER;
import static dev.rowsmith.tests.orm.AccountTable.ACCOUNT;
import static dev.rowsmith.tests.orm.FolderTable.FOLDER;
import static dev.rowsmith.tests.orm.ManagerTable.MANAGER;
import static dev.rowsmith.tests.orm.RingTable.RING;
import static dev.rowsmith.tests.orm.StaffTable.STAFF;
import static dev.rowsmith.tests.orm.TicketTable.TICKET;
import static dev.rowsmith.tests.support.Capability.RETURNING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.Settings;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.StaleVersionException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.hook.Hook;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.relation.BelongsTo;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The identity map and the unit of work. */
class SessionTest {
  private static final BelongsTo<Ticket, Account> OWNER =
      Relation.belongsTo(TICKET.accountId, ACCOUNT.id);

  static Database accounts(TestDb t) {
    Database db = t.with(ACCOUNT, TICKET);
    db.run(
        insert(ACCOUNT)
            .entities(
                List.of(Account.named("a", 1), Account.named("b", 2), Account.named("c", 3))));
    return db;
  }

  @DatabaseTest
  void eachRowHasOneObject(TestDb t) {
    accounts(t);
    Spy spy = Spy.on(t);
    try (Session session = spy.db().session()) {
      assertThat(spy.connectionsOpen()).isZero();
      Account first = session.get(ACCOUNT, 1L);
      assertThat(session.run(select(ACCOUNT).orderBy(ACCOUNT.id)).get(0)).isSameAs(first);
      assertThat(session.table(ACCOUNT).findBy(ACCOUNT.name, "a").get()).isSameAs(first);
      assertThat(
              session
                  .run(select(ACCOUNT.name, ACCOUNT).where(ACCOUNT.id.eq(1L)).one())
                  .get(ACCOUNT))
          .isSameAs(first);
      assertThat(session.untracked().table(ACCOUNT).find(1L).get()).isNotSameAs(first);
      spy.reset();
      assertThat(session.get(ACCOUNT, 1)).isSameAs(first);
      assertThat(spy.statements()).isEmpty();
      assertThat(session.find(ACCOUNT, 9L)).isEmpty();
      assertThatThrownBy(() -> session.get(ACCOUNT, 9L)).isInstanceOf(NotFoundException.class);
    }
    assertThat(spy.connectionsOpen()).isZero();
  }

  @DatabaseTest
  void onlyChangedColumnsAreWritten(TestDb t) {
    try (Session session = accounts(t).session()) {
      Account account = session.get(ACCOUNT, 1L);
      session.commit();
      t.execute("UPDATE account SET credits = 50");
      account.plan = "pro";
      session.commit();
    }
    assertThat(t.number("SELECT credits FROM account WHERE plan = 'pro'")).isEqualTo(50);
  }

  @DatabaseTest
  void aChangeInsideAListIsFound(TestDb t) {
    Database db = accounts(t);
    try (Session session = db.session()) {
      Account account = session.get(ACCOUNT, 1L);
      account.tags = new ArrayList<>(List.of("x"));
      session.flush();
      account.tags.add("y");
      session.commit();
    }
    assertThat(db.table(ACCOUNT).find(1L).get().tags).containsExactly("x", "y");
  }

  @DatabaseTest
  void generatedValuesLandOnObjects(TestDb t) {
    try (Session session = t.with(ACCOUNT, TICKET).session()) {
      Account account = Account.named("a", 0);
      account.balance = new BigDecimal("1.005");
      Ticket ticket = new Ticket();
      ticket.hours = 2;
      session.add(TICKET, ticket);
      session.add(ACCOUNT, account);
      session.link(ticket, OWNER, account);
      assertThat(session.run(select(count()).from(TICKET).one())).isEqualTo(1);
      assertThat(
              List.<Object>of(
                  account.id,
                  account.plan,
                  account.balance,
                  ticket.accountId,
                  ticket.minutes,
                  ticket.version))
          .containsExactly(1L, "free", new BigDecimal("1.01"), 1L, 120, 0);
      ticket.hours = 3;
      session.flush();
      assertThat(ticket)
          .usingRecursiveComparison()
          .isEqualTo(session.untracked().table(TICKET).find(ticket.id).get());
      assertThat(List.of(ticket.minutes, ticket.version)).containsExactly(180, 1);
    }
    assertThat(t.count("account")).as("closed without a commit").isZero();
  }

  @DatabaseTest
  void aStaleVersionFailsTheFlushAndKeepsTheEdit(TestDb t) {
    Database db = accounts(t);
    db.run(insert(TICKET).row(TICKET.row().accountId(1).hours(1)));
    try (Session session = db.session()) {
      Ticket ticket = session.get(TICKET, 1L);
      session.commit();
      db.run(update(TICKET).set(TICKET.hours, 9).all());
      ticket.hours = 2;
      assertThatThrownBy(session::flush).isInstanceOf(StaleVersionException.class);
      assertThat(ticket.hours).isEqualTo(2);
      session.refresh(ticket);
      assertThat(List.of(ticket.hours, ticket.version)).containsExactly(9, 1);
    }
  }

  @DatabaseTest
  void aFailedFlushWritesNothingAndCanBeRepeated(TestDb t) {
    try (Session session = accounts(t).session()) {
      Account added = Account.named("d", 4);
      Account edited = session.get(ACCOUNT, 1L);
      session.add(ACCOUNT, added);
      edited.name = "b";
      assertThatThrownBy(session::flush).isInstanceOf(UniqueViolationException.class);
      assertThat(added.id).isZero();
      assertThat(session.untracked().run(select(count()).from(ACCOUNT).one())).isEqualTo(3);
      edited.name = "e";
      session.commit();
    }
    assertThat(t.strings("SELECT name FROM account ORDER BY name"))
        .containsExactly("b", "c", "d", "e");
  }

  @DatabaseTest
  void afterARollbackObjectsHoldTheirRows(TestDb t) {
    try (Session session = accounts(t).session()) {
      Account edited = session.get(ACCOUNT, 1L);
      Account deleted = session.get(ACCOUNT, 2L);
      Account added = Account.named("d", 4);
      edited.credits = 10;
      session.delete(ACCOUNT, deleted);
      session.add(ACCOUNT, added);
      session.flush();
      edited.plan = "pro";
      session.rollback();
      assertThat(List.<Object>of(edited.credits, edited.plan, added.id))
          .containsExactly(1, "free", 0L);
      assertThat(session.contains(added)).isFalse();
      assertThat(session.get(ACCOUNT, 2L)).isSameAs(deleted);
      session.commit();
    }
    assertThat(t.number("SELECT sum(credits) FROM account")).isEqualTo(6);
  }

  @DatabaseTest
  void aSavepointTakesBackOnlyItsOwnWork(TestDb t) {
    try (Session session = accounts(t).session()) {
      Account account = session.get(ACCOUNT, 1L);
      account.credits = 10;
      assertThatThrownBy(
              () ->
                  session.transaction(
                      tx -> {
                        tx.run(update(ACCOUNT).set(ACCOUNT.credits, 20).all());
                        throw new IOException("stop");
                      }))
          .isInstanceOf(IOException.class);
      assertThat(account.credits).isEqualTo(10);
      session.commit();
    }
    assertThat(t.number("SELECT sum(credits) FROM account")).isEqualTo(15);
  }

  @DatabaseTest
  void anExpiredObjectIsReadAgainAndKeepsItsEdits(TestDb t) {
    try (Session session = accounts(t).session()) {
      Account account = session.get(ACCOUNT, 1L);
      session.untracked().run(update(ACCOUNT).set(ACCOUNT.credits, 7).all());
      session.run(select(ACCOUNT));
      assertThat(account.credits).isEqualTo(1);
      account.plan = "pro";
      session.expire(account);
      assertThat(session.get(ACCOUNT, 1L).state()).contains(7, "pro");
      session.untracked().run(update(ACCOUNT).set(ACCOUNT.credits, 8).all());
      session.expireAll();
      session.run(select(ACCOUNT));
      assertThat(account.credits).isEqualTo(8);
      session.untracked().run(update(ACCOUNT).set(ACCOUNT.credits, 9).all());
      session.run(select(ACCOUNT).overwriteLoaded());
      assertThat(account.credits).isEqualTo(9);
    }
  }

  @DatabaseTest
  void aDetachedObjectIsNotWritten(TestDb t) {
    try (Session session = accounts(t).session()) {
      Account account = session.get(ACCOUNT, 1L);
      account.credits = 10;
      session.detach(account);
      assertThat(session.get(ACCOUNT, 1L).credits).isEqualTo(1);
    }
  }

  @DatabaseTest
  void rowsOfOneTableAreOrderedAndCyclesGoThroughNull(TestDb t) {
    try (Session session = t.with(FOLDER).session()) {
      List<Folder> folders =
          List.of(
              Folder.of(3, 2),
              Folder.of(2, 1),
              Folder.of(1, null),
              Folder.of(4, 5),
              Folder.of(5, 4));
      session.addAll(FOLDER, folders);
      session.commit();
      assertThat(t.db().run(select(FOLDER.parentId).orderBy(FOLDER.id)))
          .containsExactly(null, 1, 2, 5, 4);
      assertThat(folders).extracting(folder -> folder.parentId).containsExactly(2, 1, null, 5, 4);
      Stream.of(1, 2, 3, 4, 5).forEach(id -> session.delete(FOLDER, session.get(FOLDER, id)));
      session.commit();
    }
    assertThat(t.count("folder")).isZero();
  }

  @DatabaseTest
  void aCycleWithNoNullableKeyIsRefused(TestDb t) {
    try (Session session = t.with(RING).session()) {
      for (int id = 0; id < 2; id++) {
        Ring ring = new Ring();
        ring.id = id;
        ring.next = 1 - id;
        session.add(RING, ring);
      }
      assertThatThrownBy(session::flush)
          .isInstanceOf(ForeignKeyViolationException.class)
          .hasMessageContaining("ring.next");
    }
  }

  @DatabaseTest
  void anObjectCanReplaceADeletedOne(TestDb t) {
    Database db = t.with(FOLDER);
    db.run(insert(FOLDER).entity(Folder.of(1, null)));
    try (Session session = db.session()) {
      session.delete(FOLDER, session.get(FOLDER, 1));
      Folder successor = Folder.of(1, 1);
      session.add(FOLDER, successor);
      session.commit();
      assertThat(session.get(FOLDER, 1)).isSameAs(successor);
    }
    assertThat(t.number("SELECT parent_id FROM folder")).isEqualTo(1);
  }

  @DatabaseTest
  void recordsPassThroughUntracked(TestDb t) {
    try (Session session = t.with(USER).session()) {
      session.add(USER, new User(null, "ada", null, 0));
      User user = session.get(USER, 1L);
      assertThat(session.contains(user)).isFalse();
      session.delete(USER, user);
      assertThat(session.find(USER, 1L)).isEmpty();
    }
  }

  @DatabaseTest
  void aFlushRunsHooks(TestDb t) {
    t.with(ACCOUNT);
    List<String> events = new ArrayList<>();
    Hook[] hooks =
        Stream.of(Operation.values())
            .map(
                operation ->
                    Hook.after(
                        ACCOUNT,
                        operation,
                        ACCOUNT.name,
                        (tx, names) -> events.add(operation + " " + names)))
            .toArray(Hook[]::new);
    try (Database db = Database.open(t.url(), Settings.defaults().hooks(hooks));
        Session session = db.session()) {
      Account account = Account.named("a", 0);
      session.add(ACCOUNT, account);
      session.flush();
      account.name = "b";
      session.flush();
      session.delete(ACCOUNT, account);
      session.commit();
    }
    assertThat(events).containsExactly("INSERT [a]", "UPDATE [b]", "DELETE [b]");
  }

  @DatabaseTest
  void misuseIsRefused(TestDb t) {
    Database db = accounts(t);
    Session session = db.session();
    Account account = session.get(ACCOUNT, 1L);
    account.id = 7;
    assertThatThrownBy(session::flush).hasMessageContaining("primary key");
    assertThatThrownBy(() -> session.refresh(new Account()))
        .hasMessageContaining("not in this session");
    assertThatThrownBy(() -> CompletableFuture.runAsync(session::flush).join())
        .hasMessageContaining("belongs to the thread");
    session.close();
    assertThatThrownBy(session::flush).hasMessageContaining("closed");
    assertThatThrownBy(
            () -> db.session(TransactionOptions.defaults().retry(2, Duration.ofMillis(1))))
        .hasMessageContaining("cannot retry");
  }

  @DatabaseTest
  void manyObjectsTakeStatementsByThePage(TestDb t) {
    t.with(ACCOUNT, STAFF);
    Spy spy = Spy.on(t);
    List<Account> accounts =
        IntStream.range(0, 50_000).mapToObj(i -> Account.named("n" + i, i)).toList();
    List<Manager> managers =
        IntStream.range(0, 50_000).mapToObj(i -> Manager.of("n" + i, i, i)).toList();
    try (Session session = spy.db().session()) {
      session.addAll(ACCOUNT, accounts);
      session.commit();
      assertThat(spy.statements()).hasSizeLessThan(t.has(RETURNING) ? 100 : 150);
      spy.reset();
      session.addAll(STAFF, managers);
      session.commit();
      assertThat(spy.statements()).hasSizeLessThan(t.has(RETURNING) ? 200 : 300);
    }
    assertThat(accounts.stream().map(account -> account.id).toList())
        .isEqualTo(t.db().run(select(ACCOUNT.id).orderBy(ACCOUNT.credits)));
    assertThat(managers.stream().map(manager -> manager.id).toList())
        .isEqualTo(
            t.db()
                .run(
                    select(MANAGER.id)
                        .where(MANAGER.pay.eq(MANAGER.reports))
                        .orderBy(MANAGER.reports)));
  }
}
