package dev.rowsmith.jpa;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.jpa.AlarmTable.ALARM;
import static dev.rowsmith.jpa.MomentTable.MOMENT;
import static dev.rowsmith.jpa.NoteTable.NOTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rowsmith.SchemaDifference;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.Engines;
import dev.rowsmith.statement.Statement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Columns in which Hibernate keeps values in another form than Rowsmith does. */
class OtherFormsTest {
  private static Application on(Engine engine, Class<?> entity) {
    assumeTrue(Engines.isSelected(engine));
    return new Application(engine, entity);
  }

  private static void assertRefused(Application app, Statement<?> write, String... message) {
    assertThatThrownBy(() -> app.db.run(write))
        .isInstanceOf(MappingException.class)
        .hasMessageContainingAll(message);
  }

  @Test
  void emptyTableOfHibernatesTakesNoTimesOrUuidsOnSqlite() throws SQLException {
    try (var app = on(Engine.SQLITE, Moment.class)) {
      var row = MOMENT.row().id(1);

      assertRefused(app, insert(MOMENT).row(row.token(UUID.randomUUID())), "token", "blobs");
      assertRefused(app, insert(MOMENT).row(row.onDay(LocalDate.EPOCH)), "onDay", "Hibernate");
      assertRefused(app, insert(MOMENT).row(row.atTime(LocalTime.NOON)), "atTime", "Hibernate");
      assertRefused(app, insert(MOMENT).row(row.instant(Instant.EPOCH)), "instant", "Hibernate");
      assertRefused(
          app, insert(MOMENT).row(row.wallClock(LocalDateTime.of(2020, 1, 1, 0, 0))), "wallClock");
      assertThat(app.count("moment")).isZero();
      assertThat(app.db.run(insert(MOMENT).row(row))).isOne();
    }
  }

  @Test
  void hibernatesNumbersAreNeitherOverwrittenNorComparedOnSqlite() {
    try (var app = on(Engine.SQLITE, Moment.class)) {
      Moment moment = new Moment();
      moment.instant = Instant.parse("2030-01-01T00:00:00Z");
      app.persist(moment);

      for (int run = 0; run < 2; run++) {
        assertRefused(
            app, update(MOMENT).set(MOMENT.instant, Instant.EPOCH).all(), "holds numbers");
        assertRefused(
            app,
            update(MOMENT).byKey(List.of(MOMENT.changes().id(0).instant(Instant.EPOCH))),
            "holds numbers");
        assertRefused(app, delete(MOMENT).where(MOMENT.instant.lt(Instant.EPOCH)), "holds numbers");
      }

      assertThat(app.find(Moment.class, 0L).instant).isEqualTo(moment.instant);
      assertThat(app.db.checkSchema(MOMENT))
          .filteredOn(each -> each.kind() == SchemaDifference.Kind.TYPE)
          .hasSize(8);
      assertThat(app.db.run(delete(MOMENT).where(MOMENT.onDay.isNull()))).isOne();
    }
  }

  @Test
  void entityIsStoredInTheTableThatRowsmithMakesOnSqlite() {
    try (var app = on(Engine.SQLITE, Moment.class)) {
      app.db.dropTables(MOMENT);
      app.db.createTables(MOMENT);
      Moment moment = new Moment();
      moment.token = UUID.randomUUID();
      moment.onDay = LocalDate.EPOCH;
      moment.instant = Instant.EPOCH;

      app.db.run(insert(MOMENT).entity(moment));

      assertThat(app.db.run(select(MOMENT).one())).usingRecursiveComparison().isEqualTo(moment);
    }
  }

  @Test
  void converterToMillisecondsSharesHibernatesColumnOnSqlite() throws SQLException {
    try (var app = on(Engine.SQLITE, Moment.class)) {
      Moment theirs = new Moment();
      theirs.instant = Instant.parse("2030-01-01T00:00:00.123Z");
      app.persist(theirs);
      app.execute("CREATE TABLE alarm (id bigint PRIMARY KEY, due timestamp)");
      app.execute("INSERT INTO alarm SELECT id, instant FROM moment");

      app.db.run(insert(ALARM).row(ALARM.row().id(1).due(theirs.instant)));

      assertThat(app.db.run(select(ALARM.due))).containsExactly(theirs.instant, theirs.instant);
      assertThat(app.count("alarm JOIN moment ON due = instant")).isEqualTo(2);
    }
  }

  @Test
  void digitsAreNotTakenForTheNumberOfALargeObject() throws SQLException {
    try (var app = on(Engine.POSTGRESQL, Note.class)) {
      Note note = new Note();
      note.body = "kept";
      app.persist(note);

      assertRefused(app, insert(NOTE).row(NOTE.row().id(1).body("12345")), "body", "@Lob");
      assertRefused(app, insert(NOTE).row(NOTE.row().id(1).scan(new byte[] {1})), "scan", "@Lob");
      assertRefused(app, update(NOTE).set(NOTE.body, "12345").all(), "body", "@Lob");

      assertThat(app.count("note")).isOne();
      assertThat(app.find(Note.class, 0L).body).isEqualTo("kept");
      assertThat(app.db.checkSchema(NOTE))
          .extracting(SchemaDifference::kind)
          .containsExactly(SchemaDifference.Kind.TYPE, SchemaDifference.Kind.TYPE);
    }
  }
}
