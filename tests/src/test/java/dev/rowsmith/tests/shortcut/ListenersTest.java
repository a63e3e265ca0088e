package dev.rowsmith.tests.shortcut;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.hook.Activity;
import dev.rowsmith.hook.Hook;
import dev.rowsmith.hook.Listener;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.hook.Report;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.List;

/** What listeners are told. */
class ListenersTest {
  private final List<Report> reports = new ArrayList<>();

  private Database listening(TestDb t, Listener... more) {
    t.with(ITEM, USER);
    return t.closeLater(
        Database.open(t.url(), Settings.defaults().listeners(reports::add).listeners(more)));
  }

  @DatabaseTest
  void bulkWriteIsReportedOnceWithItsRouteRowsAndSql(TestDb t) {
    listening(t).run(Items.inserting(3 * Items.BULK).pageSize(Items.BULK));

    assertThat(reports)
        .singleElement()
        .satisfies(
            report -> {
              assertThat(report.kind()).isEqualTo(Activity.Kind.INSERT);
              assertThat(report.table()).contains("item");
              assertThat(report.rows()).isEqualTo(3 * Items.BULK);
              assertThat(report.routes()).containsExactly(t.fastestRoute());
              assertThat(report.sql())
                  .isNotEmpty()
                  .allMatch(sql -> sql.contains(t.pick("COPY", "INSERT INTO", "INSERT INTO")));
              assertThat(report.duration()).isPositive();
              assertThat(report.failure()).isEmpty();
            });
    assertThat(t.count("item")).isEqualTo(3 * Items.BULK);
  }

  @DatabaseTest
  void eachKindIsToldApartAndNoValueIsShown(TestDb t) {
    listening(t)
        .transaction(
            tx -> {
              tx.run(insert(USER).row(USER.row().name("secret")).onConflict(USER.name).merge());
              tx.run(
                  update(USER).set(USER.logins, 1).where(USER.name.eq("secret")).returning(USER));
              tx.run(select(USER).where(USER.name.eq("secret")));
              tx.run(delete(USER).where(USER.name.eq("secret")));
            });

    assertThat(reports)
        .map(Report::kind)
        .containsExactly(
            Activity.Kind.UPSERT, Activity.Kind.UPDATE, Activity.Kind.SELECT, Activity.Kind.DELETE);
    assertThat(reports)
        .allSatisfy(
            report -> {
              assertThat(report.rows()).isEqualTo(1);
              assertThat(report.toString())
                  .contains("user_account: 1 row")
                  .doesNotContain("secret");
            });
  }

  @DatabaseTest
  void failureIsReportedAndStillThrown(TestDb t) {
    Database db = listening(t);
    Throwable thrown =
        catchThrowable(
            () ->
                db.run(insert(USER).rows(List.of(USER.row().name("ada"), USER.row().name("ada")))));

    assertThat(thrown).isInstanceOf(UniqueViolationException.class);
    assertThat(reports)
        .singleElement()
        .satisfies(
            report -> {
              assertThat(report.failure()).containsSame(thrown);
              assertThat(report.rows()).isZero();
            });
  }

  @DatabaseTest
  void listenerThatThrowsDoesNotAffectTheStatement(TestDb t) {
    Database db =
        listening(
            t,
            report -> {
              throw new IllegalStateException("broken");
            });

    assertThat(db.run(Items.inserting(2))).isEqualTo(2);
    assertThat(reports).hasSize(1);
    assertThat(t.count("item")).isEqualTo(2);
  }

  @DatabaseTest
  void statementOfAHookIsReportedInsideItsWrite(TestDb t) {
    List<String> events = new ArrayList<>();
    Listener nesting =
        new Listener() {
          @Override
          public Listener starting(Activity activity) {
            events.add("start " + activity.table().orElseThrow());
            return this;
          }

          @Override
          public void finished(Report report) {
            events.add("end " + report.table().orElseThrow());
            reports.add(report);
          }
        };
    t.with(ITEM, USER);
    Hook audit =
        Hook.after(
            USER,
            Operation.INSERT,
            USER.name,
            (tx, names) -> tx.run(insert(ITEM).row(ITEM.row().name(names.get(0)))));
    t.closeLater(Database.open(t.url(), Settings.defaults().hooks(audit).listeners(nesting)))
        .run(insert(USER).row(USER.row().name("ada")));

    assertThat(events)
        .containsExactly("start user_account", "start item", "end item", "end user_account");
    assertThat(reports.get(1).sql()).isNotEmpty().allMatch(sql -> sql.contains("user_account"));
  }
}
