package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.hardDelete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.rawWrite;
import static dev.rowsmith.Sql.restore;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.manual.InvoiceTable.INVOICE;
import static dev.rowsmith.tests.manual.RemarkTable.REMARK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.Settings;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.ScopeViolationException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.hook.Hook;
import dev.rowsmith.hook.Interceptor;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.mapping.DeletedAt;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.InsertOnly;
import dev.rowsmith.mapping.OnInsert;
import dev.rowsmith.statement.RowOutcome;
import dev.rowsmith.statement.Scope;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

class ScopesPageTest {
  @Entity
  record Invoice(@Id long id, int tenantId, int cents, @DeletedAt @Nullable Instant deleted) {}

  static final ThreadLocal<Integer> TENANT = new ThreadLocal<>();

  static final class CurrentTenant implements Supplier<Integer> {
    @Override
    public Integer get() {
      return TENANT.get();
    }
  }

  @Entity
  record Remark(
      @Id long id, @OnInsert(CurrentTenant.class) @InsertOnly Integer tenantId, String text) {}

  private static Database load(TestDb t) {
    Database db = t.with(INVOICE);
    t.execute(
        "INSERT INTO invoice (id, tenant_id, cents) VALUES (1, 7, 10), (2, 7, 20), (3, 8, 30)");
    return db;
  }

  private static List<Object> cents(TestDb t) {
    return t.column("SELECT cents FROM invoice ORDER BY id");
  }

  @DatabaseTest
  void scopeOfASession(TestDb t) {
    Database db = load(t);
    Scope tenant = Scope.of(INVOICE, INVOICE.tenantId.eq(7));

    try (Session session = db.session(TransactionOptions.defaults().scopes(tenant))) {
      session.run(update(INVOICE).set(INVOICE.cents, 0).all()); // tenant 7's alone
      session.run(delete(INVOICE).where(INVOICE.cents.gt(25)).unscoped(tenant)); // anyone's
      session.commit();
    }

    assertThat(cents(t)).containsExactly(0L, 0L, 30L);
    assertThat(t.column("SELECT id FROM invoice WHERE deleted IS NOT NULL")).containsExactly(3L);
  }

  @DatabaseTest
  void scopeThatIsAskedForEachTime(TestDb t) {
    load(t);
    AtomicInteger current = new AtomicInteger(7);
    Settings settings =
        Settings.defaults().scopes(Scope.of(INVOICE, () -> INVOICE.tenantId.eq(current.get())));

    try (Database db = Database.open(t.url(), settings)) {
      assertThat(db.table(INVOICE).all().count()).isEqualTo(2);
      current.set(8);
      assertThat(db.table(INVOICE).all().count()).isOne();
    }
  }

  @DatabaseTest
  void checkedScope(TestDb t) {
    Database db = load(t);
    Scope tenant = Scope.of(INVOICE, INVOICE.tenantId.eq(7)).checked();
    var foreign = insert(INVOICE).entity(new Invoice(9, 8, 100, null)).scopes(tenant);

    assertThatThrownBy(() -> db.run(foreign))
        .isInstanceOfSatisfying(
            ScopeViolationException.class,
            e -> Page.named("docs/scopes.md").assertShows(e.getMessage()));
    assertThat(t.column("SELECT id FROM invoice WHERE id = 9")).isEmpty();
  }

  @DatabaseTest
  void rowsOutOfScope(TestDb t) {
    Database db = load(t);
    Scope tenant = Scope.of(INVOICE, INVOICE.tenantId.eq(7));
    var byKey = update(INVOICE).byKey(List.of(INVOICE.changes().id(3L).cents(0)));
    var upsert = insert(INVOICE).entity(new Invoice(3, 7, 0, null)).onConflict(INVOICE.id).merge();

    assertThatThrownBy(() -> db.run(byKey.scopes(tenant))).isInstanceOf(NotFoundException.class);
    assertThat(db.run(upsert.outcomes().scopes(tenant))).containsExactly(RowOutcome.SKIPPED);
    assertThat(db.run(insert(INVOICE).entity(new Invoice(4, 8, 40, null)).scopes(tenant))).isOne();
    assertThat(cents(t)).containsExactly(10L, 20L, 30L, 40L);
    assertThat(db.run(rawWrite("UPDATE invoice SET cents = 1").scopes(tenant))).isEqualTo(4);
  }

  @DatabaseTest
  void softDelete(TestDb t) {
    Database db = load(t);
    db.run(delete(INVOICE).where(INVOICE.tenantId.eq(7))); // stamps two rows
    List<Invoice> live = db.run(select(INVOICE));
    List<Invoice> all = db.run(select(INVOICE).withDeleted());

    db.run(restore(INVOICE).where(INVOICE.id.eq(1L)));
    db.run(hardDelete(INVOICE).where(INVOICE.deleted.isNotNull()));

    assertThat(live).hasSize(1);
    assertThat(all).hasSize(3);
    assertThat(cents(t)).containsExactly(10L, 30L);
  }

  @DatabaseTest
  void softlyDeletedRowKeepsItsKey(TestDb t) {
    Database db = load(t);
    db.table(INVOICE).find(1L).delete();
    var again = insert(INVOICE).entity(new Invoice(1, 7, 0, null));

    assertThatThrownBy(() -> db.run(again)).isInstanceOf(UniqueViolationException.class);
    assertThat(db.run(again.onConflict(INVOICE.id).merge())).isZero();
  }

  @DatabaseTest
  void upsertRevivesASoftlyDeletedRow(TestDb t) {
    Database db = load(t);
    db.table(INVOICE).find(1L).delete();

    db.run(
        insert(INVOICE)
            .row(INVOICE.row().id(1).tenantId(7).cents(5).deleted(null))
            .onConflict(INVOICE.id)
            .merge()
            .withDeleted());

    assertThat(t.column("SELECT cents FROM invoice WHERE deleted IS NULL ORDER BY id"))
        .containsExactly(5L, 20L, 30L);
  }

  @DatabaseTest
  void softDeleteRunsDeleteHooksAndRestoreRunsUpdateHooks(TestDb t) {
    load(t);
    List<Operation> seen = new ArrayList<>();
    Hook[] hooks =
        Stream.of(Operation.values())
            .map(
                operation ->
                    Hook.after(INVOICE, operation, INVOICE.id, (tx, ids) -> seen.add(operation)))
            .toArray(Hook[]::new);

    try (Database db = Database.open(t.url(), Settings.defaults().hooks(hooks))) {
      db.run(delete(INVOICE).all());
      db.run(restore(INVOICE).all());
      db.run(hardDelete(INVOICE).all());
    }

    assertThat(seen).containsExactly(Operation.DELETE, Operation.UPDATE, Operation.DELETE);
  }

  @DatabaseTest
  void rowsGetTheTenantOfTheirThreadAndKeepIt(TestDb t) {
    t.with(REMARK);
    Scope own = Scope.of(REMARK, () -> REMARK.tenantId.eq(TENANT.get()));
    Database db = t.closeLater(Database.open(t.url(), Settings.defaults().scopes(own)));
    TENANT.set(7);
    try {
      db.run(
          insert(REMARK)
              .rows(
                  IntStream.range(0, 30_000).mapToObj(i -> REMARK.row().id(i).text("a")).toList()));
      db.run(update(REMARK).entity(new Remark(1, 8, "b")));
    } finally {
      TENANT.remove();
    }

    assertThat(t.number("SELECT count(*) FROM remark WHERE tenant_id = 7")).isEqualTo(30_000);
    assertThat(t.column("SELECT id FROM remark WHERE text = 'b'")).containsExactly(1L);
  }

  @DatabaseTest
  void interceptorRefusesAStatement(TestDb t) {
    load(t);
    Interceptor noRawStatements =
        statement -> {
          if (statement.structure().name().equals("RAW")) {
            throw new IllegalArgumentException("Raw statements ignore scopes.");
          }
          return statement;
        };
    Settings settings = Settings.defaults().interceptors(noRawStatements);

    try (Database db = Database.open(t.url(), settings)) {
      assertThatThrownBy(() -> db.run(rawWrite("DELETE FROM invoice")))
          .hasMessage("Raw statements ignore scopes.");
      assertThat(db.table(INVOICE).all().count()).isEqualTo(3);
    }
  }
}
