package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.tests.manual.RemarkTable.REMARK;
import static dev.rowsmith.tests.manual.ScopesPageTest.TENANT;
import static dev.rowsmith.tests.manual.TenantNoteTable.TENANT_NOTE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.InsertOnly;
import dev.rowsmith.mapping.OnInsert;
import dev.rowsmith.tests.manual.ScopesPageTest.CurrentTenant;
import dev.rowsmith.tests.manual.ScopesPageTest.Remark;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.stream.IntStream;

/** The manual's way to give new rows their tenant, in each form that a row can take. */
class TenantDefaultTest {
  @Entity
  static class TenantNote {
    @Id @Identity long id;

    @OnInsert(CurrentTenant.class)
    @InsertOnly
    Integer tenantId;
  }

  private static void asTenant(int tenant, Runnable work) {
    TENANT.set(tenant);
    try {
      work.run();
    } finally {
      TENANT.remove();
    }
  }

  @DatabaseTest
  void entitiesAndRowsTakeTheTenantAndKeepItThroughAMerge(TestDb t) {
    Database db = t.with(REMARK);

    asTenant(
        7,
        () -> {
          db.run(insert(REMARK).entity(new Remark(1, null, "a")));
          db.run(insert(REMARK).row(REMARK.row().id(2).text("a")));
          db.run(
              insert(REMARK)
                  .entities(
                      IntStream.rangeClosed(3, 12_000)
                          .mapToObj(i -> new Remark(i, null, "a"))
                          .toList()));
        });
    asTenant(
        8,
        () ->
            db.run(insert(REMARK).entity(new Remark(1, null, "b")).onConflict(REMARK.id).merge()));

    assertThat(t.number("SELECT count(*) FROM remark WHERE tenant_id = 7")).isEqualTo(12_000);
    assertThat(t.column("SELECT id FROM remark WHERE text = 'b'")).containsExactly(1L);
  }

  @DatabaseTest
  void whatIsAddedToASessionTakesTheTenant(TestDb t) {
    Database db = t.with(REMARK, TENANT_NOTE);
    TenantNote note = new TenantNote();

    asTenant(
        7,
        () -> {
          try (Session session = db.session()) {
            session.add(REMARK, new Remark(1, null, "a"));
            session.add(TENANT_NOTE, note);
            session.commit();
          }
        });

    assertThat(note.tenantId).isEqualTo(7);
    assertThat(t.column("SELECT tenant_id FROM tenant_note")).containsExactly(7L);
    assertThat(t.column("SELECT tenant_id FROM remark")).containsExactly(7L);
  }
}
